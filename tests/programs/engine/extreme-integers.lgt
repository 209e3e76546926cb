% Constants at the ends of the range, in each kind of instruction.
let show x = {Log} x;
let top = {2305843009213693951(_X)};
let bottom = {-2305843009213693952(_X)};
let f a[_X] b[_X] =
  let p = show (b - {-2305843009213693952(_X)}) in
  let q = show (if a <= 2305843009213693951 then a + b else 0) in
  let r = show (if b >= {-2305843009213693952(_X)} then b mod {-1(_X)} else 1) in
  a / {-1(_X)};
f top bottom

%=> > {0(_X)}
%=> > {-1(_X)}
%=> > {0(_X)}
%=> {-2305843009213693951(_X)}
