% Patterns without contexts list what the parameter can be.
type unit(_X) = {Unit(_X)};
let turn side = case side of {Left(_X)} -> Right | {Right(_X)} -> Left;
turn (turn Left)

%=> {Left(_X)}
