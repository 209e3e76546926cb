% In the older spelling `>` ends the function, and compares only inside brackets.
{<\x[_X]. if (x > 1) then x + 1 else x>(_F)} {2(_X)}

%=> {3(_X)}
