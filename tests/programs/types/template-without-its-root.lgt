type option = {None(_X)} | {Some(int, _X)};

let next (n : int) : option = {Some((n + 1))};
let seven : int = {7};

%=> error links
%=> says the outermost atom takes the root as its last link: `Some(…, _X)`
%=> says a literal is written with its link
