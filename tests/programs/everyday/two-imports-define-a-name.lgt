import "imported/stack";
import "imported/queue";

size

%=> {7(_X)}
%=> says 4:1: warning[scope]: both
%=> says define `size`
