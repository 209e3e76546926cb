({A(_Y, _X)} = {A(_Y, _X)}, {A(_Y, _X)} = {A(_X, _Y)}, {A(_Y)} = {A(_X)}, {A, B} = {B, A})

%=> {Tuple(True, False, False, True, _X)}
