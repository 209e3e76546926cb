% A parameter that is never used takes anything, with any links.
let answer ignored : int = 42;
answer {} + answer {_X >< _Y}

%=> {84(_X)}
