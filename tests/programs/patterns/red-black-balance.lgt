% The last arm is well-typed only because the four before it take every red node with a red child.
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
  | {Black(a, x, Red(b, y, Red(c, z, d)), _X)} -> {Red(Black(a, x, b), y, Black(c, z, d), _X)}
  | {Black(a, x, b, _X)} -> {Black(a, x, b, _X)};

balance {Black(Tip, 1, Red(Tip, 2, Red(Tip, 3, Tip)), _X)}

%=> {Red(Black(Tip, 1, Tip), 2, Black(Tip, 3, Tip), _X)}
