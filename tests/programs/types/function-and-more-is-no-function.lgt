% A function is a graph of one atom.
let inc (n : int) : int = n + 1;
{inc[_X], Junk} 1

%=> error type
