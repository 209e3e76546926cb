% The patterns of `into` fit `loose` and `any`, and only the second guess works.
type black(_X) = {Tip(_X)} | {Black(any, int, any, _X)};
type any(_X) = {black(_X)} | {Red(black, int, black, _X)};
type loose(_X) = {any(_X)} | {Red(any, int, black, _X)} | {Red(black, int, any, _X)};
let left l (k : int) (r : any) : any =
  case l of
  | {Red(Red(a, x, b), y, c, _X)} -> {Red(Black(a, x, b), y, Black(c, k, r), _X)}
  | {Red(a, x, Red(b, y, c), _X)} -> {Red(Black(a, x, b), y, Black(c, k, r), _X)}
  | otherwise -> {Black(l, k, r, _X)};
let right (l : any) (k : int) (r : loose) : any =
  case r of
  | {Red(Red(a, x, b), y, c, _X)} -> {Red(Black(l, k, a), x, Black(b, y, c), _X)}
  | {Red(a, x, Red(b, y, c), _X)} -> {Red(Black(l, k, a), x, Black(b, y, c), _X)}
  | otherwise -> {Black(l, k, r, _X)};
let rec into_black (n : int) t : any =
  case t of
  | {Tip(_X)} -> {Red(Tip, n, Tip, _X)}
  | {Black(l, k, r, _X)} -> if n < k then left (into n l) k r else right l k (into n r)
and into (n : int) t : loose =
  case t of
  | {Red(l, k, r, _X)} ->
      if n < k then let s = into_black n l in {Red(s, k, r, _X)}
      else let s = into_black n r in {Red(l, k, s, _X)}
  | otherwise -> into_black n t;
let insert n (t : black) =
  let grown = into_black n t in
  case grown of {Red(l, k, r, _X)} -> {Black(l, k, r, _X)} | otherwise -> grown;
insert 3 (insert 2 (insert 1 Tip))

%=> {Black(Black(Tip, 1, Tip), 2, Black(Tip, 3, Tip), _X)}
