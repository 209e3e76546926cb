% Parentheses end its reach, and an inner `nu` hides an outer one.
{(nu _A. P(_A), Q(_A), (nu _A. R(_A)), S(_A)), T(_A)}

%=> {nu _B _C. P(_B), Q(_B), R(_C), S(_B), T(_A)}
