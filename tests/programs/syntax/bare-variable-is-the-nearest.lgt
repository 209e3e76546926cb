% Whatever its number of links; a template tells x/1 from x/2.
let x[_X] = 1 in
let x[_A, _B] = {Edge(_A, _B)} in
let shown = Log x in
{Box(x, _X)}

%=> > {Edge(_A, _B)}
%=> {Box(1, _X)}
