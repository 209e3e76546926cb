% Insert n scattered keys into a red-black tree, then add up each key and its depth.
let n = 10;

let balance_left l[_X] k[_X] r[_X] =
  case l of
  | {Red(Red(a, x, b), y, c, _X)} -> {Red(Black(a, x, b), y, Black(c, k, r), _X)}
  | {Red(a, x, Red(b, y, c), _X)} -> {Red(Black(a, x, b), y, Black(c, k, r), _X)}
  | otherwise -> {Black(l, k, r, _X)};

let balance_right l[_X] k[_X] r[_X] =
  case r of
  | {Red(Red(b, y, c), z, d, _X)} -> {Red(Black(l, k, b), y, Black(c, z, d), _X)}
  | {Red(b, y, Red(c, z, d), _X)} -> {Red(Black(l, k, b), y, Black(c, z, d), _X)}
  | otherwise -> {Black(l, k, r, _X)};

let rec add key[_X] t[_X] =
  case t of
  | {Black(l, k, r, _X)} ->
      if key < k then balance_left (add key l) k r
      else if key > k then balance_right l k (add key r)
      else {Black(l, k, r, _X)}
  | {Red(l, k, r, _X)} ->
      if key < k then let grown[_X] = add key l in {Red(grown, k, r, _X)}
      else if key > k then let grown[_X] = add key r in {Red(l, k, grown, _X)}
      else {Red(l, k, r, _X)}
  | otherwise -> {Red(Tip, key, Tip, _X)};

let insert key[_X] t[_X] =
  let grown[_X] = add key t in
  case grown of
  | {Red(l, k, r, _X)} -> {Black(l, k, r, _X)}
  | otherwise -> grown;

let rec fill i[_X] key[_X] t[_X] =
  if i = 0 then t else fill (i - 1) (key * 48271 mod 2147483647) (insert key t);

let rec total depth[_X] t[_X] =
  case t of
  | {Black(l, k, r, _X)} -> total (depth + 1) l + k + depth + total (depth + 1) r
  | {Red(l, k, r, _X)} -> total (depth + 1) l + k + depth + total (depth + 1) r
  | otherwise -> 0;

total 0 (fill n 1 {Tip(_X)})

%=> {8399999689(_X)}
