let f n = if n > 0 then n else fail ("100%s " ++ "wrong") in
f 1 + f 0

%=> error runtime
%=> says 100%s wrong
