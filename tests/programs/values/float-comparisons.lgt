let nan = 0.0 / 0.0 in
(1.5 < 2.5, 1e300 >= 1e301, 0.0 = -0.0, nan = nan, nan != nan, nan < 1.0, nan >= 1.0)

%=> {Tuple(True, False, True, False, True, False, False, _X)}
