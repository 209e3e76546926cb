% Another constructor before a parenthesis is a term that lacks its braces.
Log(1 + 2)

%=> > {3(_X)}
%=> {3(_X)}
