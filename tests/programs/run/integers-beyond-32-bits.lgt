% Where a pointer has 32 bits, an integer still has 62: in a register, in a port and in a pattern.
let big[_X] = 2305843009213693951 - 4294967296 * 3 in
let rest[_X] = {Log} (big / 65537 mod 8589934593) in
case {P(big, -4294967297, 2147483648, _X)} of
| {P(x, -1, y, _X)} -> 0
| {P(x, -4294967297, y, _X)} -> x - y * 4
| otherwise -> 1

%=> > {8052871171(_X)}
%=> {2305842987738857471(_X)}
