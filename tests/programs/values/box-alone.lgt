case {{A(_Y, _X)}(_X), {B}(_X)} of {{A(_Y, _X)}(_X), rest[_X]} -> rest | otherwise -> 0

%=> {{B}(_X)}
