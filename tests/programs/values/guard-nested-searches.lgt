let has n g = case g of {N(m), rest} when m = n -> True | otherwise -> False in
case {N(1), N(2), N(4)} of {N(a), rest} when has (a + 2) rest -> a | otherwise -> 0

%=> {2(_X)}
