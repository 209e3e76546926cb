% Functions on floats. Each gives the same result on every machine, and treats infinities
% and NaN as C does. Those that cannot be exact are within two units in the last place.

% The nearest float to it. O(1).
let float_pi : float = 3.141592653589793;

% O(1).
let float_infinity : float = 1.0 / 0.0;

% O(1).
let float_nan : float = 0.0 / 0.0;

% The nearest float. O(1).
let float_of_int (number : int) : float = primitive;

% Rounds towards zero. A float outside the range of integers is an error. O(1).
let float_to_int (x : float) : int = primitive;

% O(1).
let float_is_nan (x : float) : bool = x != x;

% Whether it is neither infinite nor NaN. O(1).
let float_is_finite (x : float) : bool = x - x = 0.0;

% O(1).
let float_abs (x : float) : float = if x <= 0.0 then 0.0 - x else x;

% NaN if either is. O(1).
let float_min (a : float) (b : float) : float = if a <= b || a != a then a else b;

% NaN if either is. O(1).
let float_max (a : float) (b : float) : float = if a >= b || a != a then a else b;

% -1, 0 or 1, in an order that puts NaN after every number. O(1).
let float_compare (a : float) (b : float) : int =
  if a < b || (a = a && b != b) then -1 else if a > b || (a != a && b = b) then 1 else 0;

% The greatest whole number that is not above x. O(1).
let float_floor (x : float) : float = primitive;

% The least whole number that is not below x. O(1).
let float_ceiling (x : float) : float = -1.0 * float_floor (-1.0 * x);

% The nearest whole number; a half goes away from zero. O(1).
let float_round (x : float) : float =
  let below = float_floor (float_abs x) in
  let size = if float_abs x - below >= 0.5 then below + 1.0 else below in
  if x < 0.0 then -1.0 * size else if x > 0.0 then size else x;

% Correctly rounded. O(1).
let float_sqrt (x : float) : float = primitive;

% O(1).
let float_exp (x : float) : float = primitive;

% The natural logarithm. O(1).
let float_log (x : float) : float = primitive;

% O(1).
let float_power (base : float) (exponent : float) : float = primitive;

% Of an angle in radians, which should be below 10^15. O(1).
let float_sin (angle : float) : float = primitive;

% O(1).
let float_cos (angle : float) : float = primitive;

% O(1).
let float_tan (angle : float) : float = float_sin angle / float_cos angle;

% O(1).
let float_atan (x : float) : float = primitive;

% The angle of the point (x, y), from -pi to pi. O(1).
let float_atan2 (y : float) (x : float) : float =
  let sign (z : float) : float = if z < 0.0 || 1.0 / z < 0.0 then -1.0 else 1.0 in
  let slope =
    if float_abs x != float_abs y then y / x else if x = 0.0 then y * sign x else sign x * sign y
  in
  if sign x > 0.0 then float_atan slope else float_atan slope + sign y * float_pi;
