% Inside a graph a float is compared as an atom, by what it prints as.
let nan = 0.0 / 0.0 in
([nan] = [-nan], [0.0] = [-0.0], [1e100 * 2.0] = [2e100])

%=> {Tuple(True, False, True, _X)}
