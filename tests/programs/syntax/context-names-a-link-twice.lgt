let edge[_A, _B] = {Edge(_A, _B)};

case {edge[_X, _X], Mark(_X)} of {Mark(_X), loop[_X, _X]} -> {loop[_X, _X], Seen(_X)}

%=> {Edge(_X, _X), Seen(_X)}
