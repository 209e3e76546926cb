% In parentheses inside braces, a value with `_X` among its links loses the others.
let f x = {P(_X, _Y)} in
({Foo((f 1), _X)}, Foo (f 1))

%=> {nu _A _B. Pair(Foo(_A), Foo({P(_X, _Y)}), _X), P(_A, _B)}
%=> says hiding _Y
