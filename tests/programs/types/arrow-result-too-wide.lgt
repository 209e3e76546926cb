% It may return a red node.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let same (t : any) : any = t;
let use (f : any -> black) : black = f Tip;
use same

%=> error type
%=> says it returns `any`, where `black` is needed
