% The fourth rotation is missing, so a red node with a red child reaches the last arm.
type black(_X) = {Tip(_X)} | {Black(any, int, any, _X)};
type red(_X) = {Red(black, int, black, _X)};
type any(_X) = {black(_X)} | {red(_X)};
type bent(_X) = {any(_X)} | {Red(red, int, black, _X)} | {Red(black, int, red, _X)};
type unbalanced(_X) = {Black(bent, int, any, _X)} | {Black(any, int, bent, _X)};

let balance (t : unbalanced) : any =
  case t of
  | {Black(Red(Red(a, x, b), y, c), z, d, _X)} -> {Red(Black(a, x, b), y, Black(c, z, d), _X)}
  | {Black(Red(a, x, Red(b, y, c)), z, d, _X)} -> {Red(Black(a, x, b), y, Black(c, z, d), _X)}
  | {Black(a, x, Red(Red(b, y, c), z, d), _X)} -> {Red(Black(a, x, b), y, Black(c, z, d), _X)}
  | {Black(a, x, b, _X)} -> {Black(a, x, b, _X)};

%=> refuted
