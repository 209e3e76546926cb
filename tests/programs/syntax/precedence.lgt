% From loosest: ||, &&, = and !=, the orders, + and -, * with / and mod, the sign, application.
let double x = x * 2;
let a = Log (10 - 3 - 2 + 2 * 3);
let b = Log (100 / 5 / 2 mod 4);
let c = Log (-double 3 + 1);
let d = Log (1 < 2 || 1 < 0 && 1 < 0);
1 + 1 = 2 && 3 >= 3 && 3 != 4

%=> > {11(_X)}
%=> > {2(_X)}
%=> > {-5(_X)}
%=> > {True(_X)}
%=> {True(_X)}
