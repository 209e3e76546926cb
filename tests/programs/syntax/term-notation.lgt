let y[_A, _B] = {Edge(_A, _B)} in
case {Cons(1, y[_Y], _X)} of
  {nu _A _B. Cons(_A, _B, _X), 1(_A), Edge(_Y, _B)} -> {Yes}
| otherwise -> {No}

%=> {Yes}
