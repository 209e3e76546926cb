% One with brackets has just those links.
let next[_F] (a : int) : int = a + 1;
let use (f[_A, _B] : (int -> int)(_A, _B)) : int = {f[_A, _B]} 1;
use next

%=> error links
