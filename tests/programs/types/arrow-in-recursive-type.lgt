% A type may hold functions of itself.
type stream(_X) = {Next(int, (int -> stream), _X)};
let rec from (n : int) : stream = {Next(n, (\step : int. from (n + step)), _X)};
case from 1 of {Next(n, f, _X)} -> case f 5 of {Next(m, g, _X)} -> m

%=> {6(_X)}
