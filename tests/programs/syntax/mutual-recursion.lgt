let rec even n = if n = 0 then True else odd (n - 1)
and odd n = if n = 0 then False else even (n - 1);
odd 7

%=> {True(_X)}
