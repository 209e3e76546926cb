case {ν_A. (λx[_X]. {x[_X]})(_A), _A ⋈ _F} of
  {f[_F]} → {f[_F]} {7(_X)}
| otherwise → {No}

%=> {7(_X)}
