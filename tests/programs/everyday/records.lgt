type shape = Circle(r : int, name : string) | Rect(w : int, h : int, name : string);
type rect = Rect(w : int, h : int, name : string);
type scene = Scene(main : rect, lit : bool);

let area (s : shape) : int = case s of Circle (r = r) -> 3 * r * r | Rect (h = b, w = a) -> a * b;
let rename (s : shape) : shape = (s with name = "new");

let r : rect = Rect (name = "r", h = Log 2, w = Log 1) in
let scene = Scene (lit = r.w = 1 && r.h > 1, main = (r with w = r.h, h = r.w + 4)) in
(scene.main.w, area scene.main, scene.lit, (rename (Circle (1, "c"))).name, r)

%=> > {2(_X)}
%=> > {1(_X)}
%=> {Tuple(2, 10, True, "new", Rect(1, 2, "r"), _X)}
