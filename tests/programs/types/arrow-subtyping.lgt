% It takes more and returns less than is asked.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let blacken (t : any) : black = {Black(t, Tip, _X)};
let use (f : black -> any) : any = f Tip;
use blacken

%=> {Black(Tip, Tip, _X)}
