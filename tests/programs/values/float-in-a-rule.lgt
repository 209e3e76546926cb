rule {Big(1e100, _X)} -> {Small(1e-100, _X)};

Big (1e100 * 1.0)

%=> {Small(1e-100, _X)}
