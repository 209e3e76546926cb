let wrap x = {Some((x), _X)};

wrap 1

%=> {Some(1, _X)}
