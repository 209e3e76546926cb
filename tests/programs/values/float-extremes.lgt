let zero = 0.0 in
(1.0 / zero, -1.0 / zero, zero / zero, -zero, 1e200 * 1e100, 5e-324 * 2.0, 1e300 mod 7.0)

%=> {Tuple(+inf, -inf, +nan, -0.0, 1e300, 1e-323, 1.0, _X)}
