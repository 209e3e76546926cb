% A percent sign in a string begins no comment.
let shown = Log {Says("100% \"é\"\n", _X)};
"\x41\t" = "A\x09"

%=> > {Says("100% \"é\"\n", _X)}
%=> {True(_X)}
