% `otherwise` demands an `any` of `r`, but only after the first arm has taken the rest.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
type loose(_X) = {any(_X)} | {Red(any, black, _X)};
let balance (l : any) r : any =
  case r of Red (Red (a, b), c) -> Red (Black (l, a), Black (b, c)) | _ -> Black (l, r);
balance Tip (Red (Red (Tip, Tip), Tip))

%=> {Red(Black(Tip, Tip), Black(Tip, Tip), _X)}
