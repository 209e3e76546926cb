case Some 1 of Some n when n -> 1 | _ -> 0

%=> error runtime
%=> says True or False
