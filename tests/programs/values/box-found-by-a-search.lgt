case {nu _A. Slot(1, {A(_Y, _X)}, _A), Slot(2, {B(_Y, _X)}, _A), Top(_A, _X)} of
| {nu _A. Slot(2, v, _A), rest[_A, _X]} -> (case Some v of Some w -> w | _ -> 0)
| otherwise -> 0

%=> {B(_Y, _X)}
