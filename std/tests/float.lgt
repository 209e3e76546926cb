import "std/float";

test "floor and ceiling lie on either side" (x : float) =
  float_floor x <= x && x <= float_ceiling x && float_ceiling x - float_floor x <= 1.0;

test "round goes to a nearest whole number" (x : float) =
  let whole = float_round x in
  float_floor whole = whole && float_abs (whole - x) <= 0.5;

test "a square root keeps the order" (a : float) (b : float) =
  a < 0.0 || b < a || float_sqrt a <= float_sqrt b;
