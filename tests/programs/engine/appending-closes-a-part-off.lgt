% Neither list connects its ends, so the middle of the result hangs from nothing.
let append x[_Y, _X] y[_Y, _X] = {x[y[_Y], _X]};
let broken[_Y, _X] = {Stop(_X), Start(Cell(_Y))};
let whole[_Y, _X] = append broken broken;
case whole of {Stop(_X), Start(Cell(_Y))} -> {No} | otherwise -> whole

%=> {Stop(_X), Start(Cell(Stop)), Start(Cell(_Y))}
