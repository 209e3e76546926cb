([1, 2] = [1, 2], [1, 2] = [1, 3], [1] != [1, 2], Some "a" = Some "a", 1 = "a", None = 0)

%=> {Tuple(True, False, True, True, False, False, _X)}
