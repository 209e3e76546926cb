% And where it stands inside data.
type junk(_X) = {A(_X), Junk};
type box(_X) = {Box((junk -> junk), _X)};
let id (x : 'a) : 'a = x;
let b : box = {Box(id, _X)};

%=> error type
