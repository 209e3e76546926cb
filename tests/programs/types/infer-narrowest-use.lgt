% The second use needs more of t than the first.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let size (t : any) : int = 1;
let height (t : black) : int = 2;
let both t = size t + height t;
both Tip

%=> {3(_X)}
