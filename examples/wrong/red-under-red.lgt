% Wrong on purpose: any tip may become a red node here, also one whose parent is red.
type black = Tip | Black(any, any);
type any = Tip | Black(any, any) | Red(black, black);

let grow (tree : any) : any =
  case tree of
  | {rest[Tip, _X]} -> {rest[Red(Tip, Tip), _X]}
  | otherwise -> tree;

%=> refuted
