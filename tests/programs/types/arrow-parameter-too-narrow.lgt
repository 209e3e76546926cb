% It could be given a red node.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let same (t : black) : black = t;
let use (f : any -> any) : any = f {Red(Tip, Tip, _X)};
use same

%=> error type
%=> says it could be given any `any`, but takes only `black`
