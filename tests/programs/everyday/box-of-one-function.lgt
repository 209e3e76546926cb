% Binding would remake the function on one link, and so lose which of the two it stood on.
type either(_Y, _X) = {(int -> int)(_Y), _X >< _X} | {Nothing(_Y, _X)};
let pair (e : either) = (e, 0);

%=> error links
