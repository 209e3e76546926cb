% A program in the core syntax may use every later keyword as a name.
let type[_X] = {1(_X)} in
let if[_X] then[_X] else[_X] = {then[_X]} - {else[_X]} in
let rec and[_X] mod[_X] = {Pair(mod, type, _X)} in
let rule = {A} in
let import = {rule} in
{and[_X]} ({if[_X]} {5(_X)} {3(_X)})

%=> {Pair(2, 1, _X)}
