case Some {A(_Y, _X)} of Some v -> {v[_Y, _X]} | _ -> 0

%=> error links
%=> says let v[_Y, _X] = v in
