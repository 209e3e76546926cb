% Nothing shows 'a at run time.
type either<'a, 'b>(_X) = {Box('a, _X)} | {Box('b, _X)};
let left (e : either<'a, 'b>) (other : 'a) : 'a = case e of {Box(v : 'a, _X)} -> v | otherwise -> other;
0

%=> error type
%=> says needs a test at run time
