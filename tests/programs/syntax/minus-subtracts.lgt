% A minus after an operand subtracts, however it is spaced. In a graph it is a sign.
let n = 5 in n -1 - -2 + {-3(_X)}

%=> {3(_X)}
