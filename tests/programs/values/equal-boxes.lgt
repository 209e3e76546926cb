(Some {A(_Y, _X), B} = Some {B, A(_Y, _X)}, Some {A(_Y, _X)} = Some {A(_X, _Y)}, ({A}, {B}) = ({B}, {A}))

%=> {Tuple(True, False, False, _X)}
