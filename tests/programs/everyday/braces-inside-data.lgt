case [{nu _A. Loop(_A, _A, 7, _Z)}, Some (\x. x + 1)] of
| [{nu _B. Loop(_B, _B, n, _R)}, Some f] -> f n
| _ -> 0

%=> {8(_X)}
