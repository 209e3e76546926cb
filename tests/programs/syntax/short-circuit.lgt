% The right operand is evaluated only where it decides the result.
let a = Log (False && 1 / 0 = 0);
True || 1 / 0 = 0

%=> > {False(_X)}
%=> {True(_X)}
