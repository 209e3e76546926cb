import "std/basics";

let both = {Pair(1, "one", _X)};
let a = {Log} (option_or 0 {Some(5, _X)} + option_or 10 {None(_X)} + first both);
let b = {Log} (second both);
let c = {Log} (not (1 < 2));
let d = {Log} (int_compare 1 2 * 100 + int_compare 2 2 * 10 + int_compare 3 2);

string_compare "a" "b" * 100 + string_compare "b" "b" * 10 + string_compare "ba" "b"

%=> > {16(_X)}
%=> > {"one"(_X)}
%=> > {False(_X)}
%=> > {-99(_X)}
%=> {-99(_X)}
