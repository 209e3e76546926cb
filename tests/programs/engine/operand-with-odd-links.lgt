% One atom is an integer whatever its links, and the result keeps them.
let n[_X] = {1(_X, _X)};
let sum = {Log} (n + 2);
let truth = {Log} (n < 2);
let exact = {Log} (case n < 2 of {True(_X)} -> {Yes} | otherwise -> {No});
if n < 2 then {nu _A. 7(_A), _X >< _X} * n else 0

%=> > {3(_X, _X)}
%=> > {True(_X, _X)}
%=> > {No}
%=> {nu _A. 7(_A), _X >< _X}
