% Wrong on purpose: any tip may become a red node here, also one whose parent is red.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {Tip(_X)} | {Black(any, any, _X)} | {Red(black, black, _X)};

let grow (tree : any) : any =
  case tree of
  | {rest[Tip, _X]} -> {rest[Red(Tip, Tip), _X]}
  | otherwise -> tree;

%=> refuted
