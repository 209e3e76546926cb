// Expressions are made to order from a table of forms.
//
// A type is written in prefix form with one letter for each name: "LI" is list<int>, and "FIB" is
// int -> bool. In a form, x, y and z stand for any type of one link, and r for any type at all.
#include "support/typed_programs.h"

#include <string.h>

static const char library[] =
    "type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};\n"
    "type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};\n"
    "type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};\n"
    "type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};\n"
    "type option<'a> = None | Some('a);\n"
    "type black(_X) = {Tip(_X)} | {Black(any, any, _X)};\n"
    "type any(_X) = {black(_X)} | {Red(black, black, _X)};\n"
    "type same(_X) = {Pair(int, int, _X)} | {Pair(bool, bool, _X)};\n"
    "type box(_X) = {Box((int -> int), _X)} | {Box(bool, _X)};\n"
    "type call<'a, 'b>(_X) = {('a -> 'b)(_X)} | {int(_X)};\n"
    "type either(_X) = {(int -> int)(_X)} | {(bool -> bool)(_X)};\n"
    "let id x = x;\n"
    "let compose f g x = f (g x);\n"
    "let constant (x : 'a) : ('a -> 'a)(_X) = {(\\y : 'a. x)(_X)};\n"
    "let inner (x : 'a) : 'a = case x of {Black(a, b, _X)} -> x | otherwise -> x;\n"
    "let tail (x : 'a) : 'a = case x of {Cons(a, b, _X)} -> b | otherwise -> x;\n"
    "let const (x : 'a) (y : 'b) : 'a = x;\n"
    "let append (xs : dlist<'a>) (ys : dlist<'a>) : dlist<'a> = {xs[ys[_Y], _X]};\n"
    "let rec fold (f : 'b -> 'a -> 'b) (z : 'b) (xs : list<'a>) : 'b = "
    "case xs of {Nil(_X)} -> z | {Cons(x, rest, _X)} -> fold f (f z x) rest;\n"
    "let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> = case xs of {Nil(_X)} -> Nil "
    "| {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};\n"
    "let peek (x : 'a) (other : 'b) : 'b = "
    "case x of {Leaf(v, _X)} -> (id v) | {Pair(v, w, _X)} -> v | otherwise -> other;\n"
    "let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;\n";

typedef struct {
  char letter;
  const char *text;       // with % for each argument
  const char *neighbours; // letters with as many arguments, for mistakes
} Head;

static const Head heads[] = {
    {'I', "int", "B"},        {'B', "bool", "I"},       {'K', "black", "R"},
    {'R', "any", "K"},        {'S', "same", "O"},       {'O', "box", "S"},
    {'A', "'a", "I"},         {'L', "list<%>", "DT"},   {'D', "dlist<%>", "L"},
    {'T', "tree<%>", "L"},    {'P', "pair<%, %>", "P"}, {'F', "(% -> %)", "C"},
    {'C', "call<%, %>", "F"}, {'E', "either", "O"},     {'H', "option<dlist<%>>", "L"},
};

// In the text, `$type ` is an expression. `#type ` is a variable that is bound to one just before.
// `@type ` is a new variable, in scope up to the next `|` or the end, and `^type ` the same with an
// annotation where one is wanted. `&type ` is the name of a type, and `!` the last `#` again.
typedef struct {
  const char *type, *text;
  enum { ENDS, GROWS, RISKY } use;
} Form;

static const Form forms[] = {
    {"I", "0", ENDS},
    {"I", "3", ENDS},
    {"B", "True", ENDS},
    {"B", "False", ENDS},
    {"K", "Tip", ENDS},
    {"R", "$K ", ENDS},
    {"R", "{Red(#K , #K , _X)}", ENDS},
    {"S", "{Pair(#I , #I , _X)}", ENDS},
    {"S", "{Pair(#B , #B , _X)}", ENDS},
    {"O", "{Box(#B , _X)}", ENDS},
    {"O", "{Box(#FII , _X)}", ENDS},
    {"O", "let f = const #I  in {Box(f, _X)}", ENDS},
    {"Lx", "Nil", ENDS},
    {"Dx", "{_X >< _Y}", ENDS},
    {"Hx", "None", ENDS},
    {"Hx", "Some $Dx ", ENDS},
    {"Tx", "{Leaf(#x , _X)}", ENDS},
    {"Pxy", "{Pair(#x , #y , _X)}", ENDS},
    {"Fxy", "(\\^x . $y )", ENDS},
    {"Cxy", "{#Fxy [_X]}", ENDS},
    {"Cxy", "{#I [_X]}", ENDS},
    {"Cxx", "let f = compose id id in {f[_X]}", ENDS},
    {"E", "{#FII [_X]}", ENDS},
    {"E", "{#FBB [_X]}", ENDS},
    {"E", "constant $I ", ENDS},
    {"E", "{id[_X]}", GROWS},
    {"Cxx", "constant $x ", GROWS},
    {"Fxx", "inner", GROWS},
    {"FLxLx", "tail", GROWS},
    {"Fxx", "compose id id", GROWS},
    {"Fxy", "compose $Fzy  $Fxz ", GROWS},
    {"Fxx", "id", GROWS},
    {"Fxy", "const $y ", GROWS},
    {"FLxLy", "map $Fxy ", GROWS},
    {"I", "$I  + $I ", GROWS},
    {"B", "$I  < $I ", GROWS},
    {"B", "$B  && $B ", GROWS},
    {"K", "{Black(#R , #R , _X)}", GROWS},
    {"Lx", "{Cons(#x , #Lx , _X)}", GROWS},
    {"Lx", "{Cons(#x , Cons(#x , Nil), _X)}", GROWS},
    {"Lx", "{#Dx [#Lx , _X]}", GROWS},
    {"Ly", "map $Fxy  $Lx ", GROWS},
    {"Dx", "{Cons(#x , #Dx [_Y], _X)}", GROWS},
    {"Dx", "{#Dx [Cons(#x , _Y), _X]}", GROWS},
    {"Dx", "append $Dx  $Dx ", GROWS},
    {"Tx", "{Node(#Tx , #Tx , _X)}", GROWS},
    {"x", "id $x ", GROWS},
    {"y", "$Fxy  $x ", GROWS},
    {"y", "fold (\\^y  ^x . $y ) $y  $Lx ", GROWS},
    {"r", "if $B  then $r  else $r ", GROWS},
    {"r", "($r  : &r )", GROWS},
    {"x", "case ($x  : &x ) of {w : &x } -> w", GROWS},
    {"r", "let rec go (n : int) ^r  = if n < 1 then $r  else go (n - 1) $r  in | go 2 $r ", GROWS},
    {"r", "case #Lx  of {Nil(_X)} -> $r  | {Cons(@x , @Lx , _X)} -> $r ", GROWS},
    {"r", "case $Lx  of {Cons(@x , Cons(@x , @Lx ), _X)} -> $r  | otherwise -> $r ", GROWS},
    {"r", "case #Dx  of {@Dx [Cons(@x , _Y), _X]} -> $r  | {_X >< _Y} -> $r ", GROWS},
    {"r", "case #Dx  of {Cons(@x , @Dx [_Y], _X)} -> $r  | otherwise -> $r ", GROWS},
    {"r", "case #Tx  of {Leaf(@x , _X)} -> $r  | {Node(@Tx , @Tx , _X)} -> $r ", GROWS},
    {"r", "case $Pxy  of {Pair(@x , @y , _X)} -> $r ", GROWS},
    {"r", "case #R  of {Red(@K , @K , _X)} -> $r  | otherwise -> $r ", GROWS},
    {"r", "case $R  of {@K  : black} -> $r  | {Red(@K , @K , _X)} -> $r ", GROWS},
    {"r", "case $S  of {Pair(@I  : int, @I , _X)} -> $r  | {Pair(@B , @B , _X)} -> $r ", GROWS},
    {"r", "case $O  of {Box(@FII  : (int -> int), _X)} -> $r  | otherwise -> $r ", GROWS},
    {"r", "case $Cxy  of {@Fxy [_X] : &Fxy } -> $r  | {@I [_X] : int} -> $r ", GROWS},
    {"r", "case $Cxy  of {@I [_X] : int} -> $r  | {@Fxy [_X]} -> $r ", GROWS},
    {"r", "case $Cxy  of {@Fxy [_X] : &Fxy } -> $r  | otherwise -> $r ", GROWS},
    {"I", "case #Cxx  of {f[_X] : &Fxx } -> 0 | {n[_X] : int} -> n + 1", GROWS},
    {"r", "case #Cxx  of {@Fxx [_X] : &Fxx } -> $r  | {n[_X] : int} -> if n < 1 then $r  else $r ",
     GROWS},
    {"I", "case #Cxy  of {f[_X] : &Fxy } -> 0 | {n[_X] : int} -> n + 1 | otherwise -> 2", GROWS},
    {"r", "case $E  of {@FII [_X] : (int -> int)} -> $r  | otherwise -> $r ", GROWS},
    {"r", "case $E  of {@FII [_X] : (int -> int)} -> $r  | {@FBB [_X] : (bool -> bool)} -> $r ",
     RISKY},
    {"r", "case $E  of {@FII [_X] : (int -> int)} -> $r  | {@FBB [_X]} -> $r ", RISKY},
    {"r", "case $Cxy  of {@Fzy [_X] : &Fzy } -> $r  | {@I [_X] : int} -> $r  | otherwise -> $r ",
     RISKY},
    {"I", "case #Cxy  of {f[_X] : &Fxy } -> 0 | otherwise -> ! + 1", RISKY},
    {"I", "case #Cxy  of {f[_X] : &Fxz } -> 0 | {n[_X]} -> n + 1", RISKY},
    {"I", "case #CKR  of {f[_X] : (black -> black)} -> 0 | {n[_X] : int} -> n + 1 | otherwise -> 2",
     RISKY},
    {"I",
     "case $LCxy  of {Cons(f : &Fxy , _, _X)} -> 0 | {Cons(n : int, _, _X)} -> n + 1 | {Nil(_X)} "
     "-> 2",
     GROWS},
    // Guards, and boxes.
    {"r", "case #Lx  of {Cons(@x , @Lx , _X)} when $B  -> $r  | otherwise -> $r ", GROWS},
    {"r",
     "case #Lx  of {Cons(@x , @Lx , _X)} when $B  -> $r  | {Nil(_X)} -> $r  | {Cons(@x , @Lx , "
     "_X)} -> $r ",
     GROWS},
    {"r", "case #DI  of {@DI [Cons(n, @DI [_Y]), _X]} when n > 0 -> $r  | otherwise -> $r ", GROWS},
    {"r", "case $S  of {Pair(n : int, m, _X)} when n < m -> $r  | otherwise -> $r ", GROWS},
    {"K", "case #R  of {Red(a, b, _X)} when $B  -> a | {Red(a, b, _X)} -> b | otherwise -> !",
     GROWS},
    {"Dx", "id $Dx ", GROWS},
    {"Dx", "const $Dx  $Dy ", GROWS},
    {"Dx", "fold append $Dx  [$Dx , $Dx ]", GROWS},
    {"B", "$HI  = $HI ", GROWS},
    {"r", "case $Hx  of Some @Dx  -> $r  | None -> $r ", GROWS},
    {"r", "case $Hx  of Some {Cons(@x , @Dx [_Y], _X)} when $B  -> $r  | otherwise -> $r ", GROWS},
    {"r", "case #Lx  of {Cons(@x , @Lx , _X)} when $B  -> $r  | {Nil(_X)} -> $r ", RISKY},
    {"K", "case #R  of {Red(a, b, _X)} when $B  -> a | otherwise -> !", RISKY},
    {"r", "case $Hx  of Some {Cons(@x , @Dx [_Y], _X)} -> $r  | None -> $r ", RISKY},
    {"r", "case $Hx  of {@Hy [_X] : &Hy } -> $r  | otherwise -> $r ", RISKY},
    {"x", "tail $x ", RISKY},
    {"S", "case $S  of {Pair(a, b, _X)} -> let c = a in {Pair(b, c, _X)}", GROWS},
    {"K", "case #R  of {Red(a, b, _X)} -> {Black(a, b, _X)} | otherwise -> !", GROWS},
    {"K",
     "case #K  of {nu _S _P. Black(_S, Tip, _P), c[_S, _P, _X]} -> "
     "{nu _S _P. Black(_S, Red(Tip, Tip), _P), c[_S, _P, _X]} | otherwise -> !",
     GROWS},
    {"x", "some_leaf $Tx ", RISKY},
    {"y", "peek $Tx  $y ", RISKY},
    {"y", "peek $Pyx  $y ", RISKY},
    {"Ly", "map (peek $Tx ) $Ly ", RISKY},
    {"B", "case $O  of {Box(f : (int -> int), _X)} -> True | {Box(b, _X)} -> b", RISKY},
    {"B",
     "case $O  of {Box(f : (int -> int), _X)} -> True | {Box(b, _X)} -> b | otherwise -> False",
     RISKY},
    {"Lx", "map some_leaf $LTx ", RISKY},
    {"r", "case $x  of {Cons(@y , @Ly , _X)} -> $r  | otherwise -> $r ", RISKY},
    {"r", "case $x  of {Pair(@I , @y , _X)} -> $r  | otherwise -> $r ", RISKY},
    {"r", "case $x  of {@y  : &y } -> $r  | otherwise -> $r ", RISKY},
    {"r", "case $Lx  of {Cons(@x , @Lx , _X)} -> $r ", RISKY},
    {"r", "case $O  of {Box(@FII  : (int -> int), _X)} -> $r  | {Box(@B , _X)} -> $r ", RISKY},
    {"r",
     "case $O  of {Box(@FII  : (int -> int), _X)} -> $r  | {Box(@B , _X)} -> $r  "
     "| otherwise -> $r ",
     RISKY},
    {"K", "case #R  of {Red(Tip, b, _X)} -> b | otherwise -> !", RISKY},
    {"R", "case #R  of {nu _P. Tip(_P), c[_P, _X]} -> {c[Red(Tip, Tip), _X]} | otherwise -> !",
     RISKY},
    {"Lx", "case #Lx  of {c[Nil, _X]} -> {c[Cons(#x , Nil), _X]} | otherwise -> !", RISKY},
    {"Dx",
     "case #Dx  of {nu _A _B. a[_A, _X], Cons(v, _B, _A), b[_Y, _B]} -> {b[a[_Y], _X]} "
     "| otherwise -> !",
     RISKY},
};

typedef struct {
  const char *type;
  uint32_t number;
} Known;

typedef struct {
  Pruner *pruner;
  Dice *dice;
  Manner manner;
  VEC(Form) forms;
  VEC(Known) scope;
  uint32_t names;
  bool is_generic; // there is a value of 'a in scope
} Writer;

// What x, y, z and r stand for.
typedef struct {
  const char *x, *y, *z, *r;
} Choice;

static const Head *head_of(char letter) {
  const Head *head = heads;
  while (head->letter != letter) {
    head++;
  }
  return head;
}

static const char **chosen(Choice *choice, char letter) {
  return letter == 'x'   ? &choice->x
         : letter == 'y' ? &choice->y
         : letter == 'z' ? &choice->z
         : letter == 'r' ? &choice->r
                         : NULL;
}

static size_t type_length(const char *type) {
  size_t length = 0;
  for (size_t open = 1; open > 0; length++) {
    open += strchr("PFC", type[length]) ? 1 : strchr("LDTH", type[length]) ? 0 : -1;
  }
  return length;
}

// Returns what follows the type.
static const char *add_type(Text *text, const char *type) {
  const Head *head = head_of(*type++);
  for (const char *next = head->text; *next; next++) {
    if (*next == '%') {
      // As a type argument an arrow has the link _X, so it gets that inside an arrow too.
      const bool has_link = head->letter == 'F' && *type == 'F';
      type = add_type(text, type);
      text_add(text, has_link ? "(_X)" : "");
    } else {
      text_add_char(text, *next);
    }
  }
  return type;
}

static const char *random_type(Writer *writer, uint32_t depth) {
  // Ten without arguments, and ten with.
  const char *letters =
      writer->manner.favours_functions ? "IIIIKREEOALHPFFCCCCC" : "IIBKRSOEAALLHTTPPFFC";
  const char letter = letters[roll(writer->dice, depth ? 20 : 10)];
  const char *first = strchr("LTHPFC", letter) ? random_type(writer, depth - 1) : "";
  const char *second = strchr("PFC", letter) ? random_type(writer, depth - 1) : "";
  return arena_printf(writer->dice->arena, "%c%s%s",
                      letter == 'A' && !writer->is_generic ? 'I' : letter, first, second);
}

static const char *random_type_of_any_links(Writer *writer) {
  return roll(writer->dice, 6) ? random_type(writer, 2)
                               : arena_printf(writer->dice->arena, "D%s", random_type(writer, 1));
}

static bool matches(Arena *arena, const char *pattern, const char *type, Choice *choice) {
  for (; *pattern; pattern++) {
    const char **place = chosen(choice, *pattern);
    const size_t length = place ? type_length(type) : 1;
    const char *part = arena_string(arena, type, length);
    if (place ? (*place && strcmp(*place, part) != 0) || (*pattern != 'r' && *type == 'D')
              : *pattern != *type) {
      return false;
    }
    if (place) {
      *place = part;
    }
    type += length;
  }
  return true;
}

// Reads a type up to the next blank, and moves past that.
static const char *read_type(Writer *writer, const char **text, Choice *choice) {
  Text type = {.arena = writer->dice->arena};
  for (; **text != ' '; ++*text) {
    const char **place = chosen(choice, **text);
    if (place) {
      *place = *place ? *place : random_type(writer, 1);
      text_add(&type, *place);
    } else {
      text_add_char(&type, **text);
    }
  }
  ++*text;
  return text_string(&type);
}

static void add_variable(Writer *writer, Text *text, const char *type, bool annotates) {
  vec_push(writer->dice->arena, &writer->scope, (Known){type, ++writer->names});
  text_printf(text, annotates ? "(v%u : " : "v%u", (unsigned)writer->names);
  if (annotates) {
    add_type(text, type);
    text_add(text, ")");
  }
}

static bool wants_annotation(Writer *writer) {
  return writer->manner.annotates || roll(writer->dice, 2);
}

static void add_expression(Writer *writer, Text *text, const char *type, uint32_t depth);

// Binds the variables of a form in `text`, and leaves them in scope.
static void bind_variables(Writer *writer, Text *text, const char *form, Choice *choice,
                           uint32_t depth) {
  while ((form = strchr(form, '#'))) {
    form++;
    const char *type = read_type(writer, &form, choice);
    Text value = {.arena = text->arena};
    add_expression(writer, &value, type, depth);
    text_add(text, "let ");
    add_variable(writer, text, type, wants_annotation(writer));
    text_printf(text, " = %s in ", text_string(&value));
  }
}

static void add_form(Writer *writer, Text *text, const char *form, Choice *choice, uint32_t depth) {
  const uint32_t outside = writer->scope.count;
  text_add(text, "(");
  bind_variables(writer, text, form, choice, depth);
  const uint32_t inside = writer->scope.count;
  const bool is_case = strncmp(form, "case", 4) == 0;
  for (uint32_t used = 0; *form;) {
    const char mark = *form++;
    const bool takes_type = strchr("$#@^", mark) || (mark == '&' && *form != '&' && *form != ' ');
    const char *type = takes_type ? read_type(writer, &form, choice) : "";
    if (mark == '$') {
      add_expression(writer, text, type, depth);
    } else if (mark == '#' || mark == '!') {
      text_printf(text, "v%u",
                  (unsigned)writer->scope.items[outside + (mark == '#' ? used++ : 0)].number);
    } else if (mark == '@' || mark == '^') {
      add_variable(writer, text, type, mark == '^' && wants_annotation(writer));
    } else if (takes_type) {
      add_type(text, type);
    } else if (mark != '|' || is_case) {
      text_add_char(text, mark);
    }
    // The arguments of a fold lie outside its function.
    const bool ends_scope =
        mark == '|' || (mark == ')' && !is_case && *form == ' ' && form[1] == '$');
    writer->scope.count = ends_scope ? inside : writer->scope.count;
  }
  text_add(text, ")");
  writer->scope.count = outside;
}

static const char *mistaken(Writer *writer, const char *type) {
  char *other = arena_string(writer->dice->arena, type, strlen(type));
  const uint32_t place = roll(writer->dice, strlen(type));
  const char *neighbours = head_of(type[place])->neighbours;
  other[place] = neighbours[roll(writer->dice, place ? strlen(neighbours) : 1)];
  return place > 0 && other[place] == 'D' ? type : other;
}

static bool add_known(Writer *writer, Text *text, const char *type) {
  const Known *found = NULL;
  for (uint32_t i = 0, seen = 0; i < writer->scope.count; i++) {
    if (strcmp(writer->scope.items[i].type, type) == 0 && roll(writer->dice, ++seen) < 2) {
      found = &writer->scope.items[i];
    }
  }
  if (found) {
    text_printf(text, *type == 'D' ? "{v%u[_Y, _X]}" : "v%u", (unsigned)found->number);
  }
  return found != NULL;
}

static void choose_form(Writer *writer, Text *text, const char *type, uint32_t depth) {
  Dice *dice = writer->dice;
  type = writer->manner.has_mistakes && roll(dice, 60) == 0 ? mistaken(writer, type) : type;
  if ((depth == 0 || roll(dice, 4) == 0) && add_known(writer, text, type)) {
    return;
  }
  for (;;) {
    const Form form = writer->forms.items[roll(dice, writer->forms.count)];
    Choice choice = {0};
    const bool is_allowed =
        form.use == ENDS || (depth > 0 && (form.use == GROWS || writer->manner.has_mistakes));
    const bool is_favoured = writer->manner.favours_functions && strstr(form.text, "F");
    const bool is_passed_over = *form.type == 'r' && !is_favoured && roll(dice, 3) > 0;
    if (is_allowed && !is_passed_over && matches(dice->arena, form.type, type, &choice)) {
      if (strstr(form.text, ": &F") && !writer->manner.has_mistakes) { // no test can name 'a
        Writer ground = {.dice = dice, .manner = writer->manner};
        choice.x = random_type(&ground, 1);
        choice.y = random_type(&ground, 1);
      }
      add_form(writer, text, form.text, &choice, depth ? depth - 1 : 0);
      return;
    }
  }
}

static void add_expression(Writer *writer, Text *text, const char *type, uint32_t depth) {
  const Random outer = begin_expression(writer->pruner, &depth);
  choose_form(writer, text, type, depth);
  writer->dice->random = outer;
}

static const char *with_any_for_parameter(Arena *arena, const char *text) {
  char *copy = arena_string(arena, text, strlen(text));
  for (char *next = copy; (next = strchr(next, 'A'));) {
    *next = 'x';
  }
  return copy;
}

static void add_function(Writer *writer, Text *text, uint32_t number) {
  Arena *arena = writer->dice->arena;
  writer->is_generic = roll(writer->dice, 2);
  Text call = {.arena = arena};
  text_printf(&call, "f%u", (unsigned)number);
  text_printf(text, "let f%u", (unsigned)number);
  for (uint32_t i = 0, count = 1 + roll(writer->dice, 3); i < count; i++) {
    const bool is_parameter = i == 0 && writer->is_generic;
    const char *type = is_parameter ? "A" : random_type_of_any_links(writer);
    text_add(text, " ");
    add_variable(writer, text, type, is_parameter || wants_annotation(writer));
    text_printf(&call, " $%s ", type);
  }
  const char *result = random_type_of_any_links(writer);
  if (wants_annotation(writer)) {
    text_add(text, " : ");
    add_type(text, result);
  }
  text_add(text, " = ");
  add_expression(writer, text, result, writer->manner.has_mistakes ? 1 : 2);
  text_add(text, ";\n");
  writer->scope.count = 0;
  writer->is_generic = false;
  const Form form = {with_any_for_parameter(arena, result),
                     with_any_for_parameter(arena, text_string(&call)), GROWS};
  vec_push(arena, &writer->forms, form);
}

// A function cannot be told from outside to have its type. So this writes an integer expression
// that calls each function in the variable `u`, and uses each result as its type allows.
static void add_use(Writer *writer, Text *text, const char *type) {
  Arena *arena = text->arena;
  const char *second = strchr("PFC", *type) ? type + 1 + type_length(type + 1) : "";
  const char *first = *second ? arena_string(arena, type + 1, type_length(type + 1)) : type + 1;
  text_add(text, "(");
  if (*type == 'F') {
    text_add(text, "let u = u ");
    add_expression(writer, text, first, 0);
    text_add(text, " in ");
    add_use(writer, text, second);
  } else if (*type == 'C') {
    text_add(text, "case u of {n[_X] : int} -> n + 1 | {u[_X]} -> ");
    add_use(writer, text, arena_printf(arena, "F%s", type + 1));
  } else if (*type == 'P') {
    text_add(text, "case u of {Pair(u, w, _X)} -> ");
    add_use(writer, text, first);
    text_add(text, " + let u = w in ");
    add_use(writer, text, second);
  } else if (strchr("LDTH", *type)) {
    text_printf(text, "case u of %s{%s, _X)} -> ", *type == 'H' ? "Some " : "",
                *type == 'L'   ? "Cons(u, _"
                : *type == 'T' ? "Leaf(u"
                               : "Cons(u, _[_Y]");
    add_use(writer, text, first);
    text_add(text, " | otherwise -> 0");
  } else {
    text_add(text, *type == 'I' ? "u + 1" : *type == 'B' ? "if u then 1 else 0" : "0");
  }
  text_add(text, ")");
}

static void add_result(Writer *writer, Text *text, Form call, uint32_t number, uint32_t depth) {
  Choice choice = {0};
  const char *general = arena_printf(text->arena, "%s ", call.type);
  const char *type = read_type(writer, &general, &choice);
  const bool has_function = strpbrk(type, "FCEO") != NULL;
  text_printf(text, "let r%u (_ : int) = let u = ", (unsigned)number);
  add_form(writer, text, call.text, &choice, depth);
  text_add(text, " in ");
  if (has_function) {
    add_use(writer, text, type);
  }
  text_printf(text, "%s; let is_r%u (r : ", has_function ? "" : "u", (unsigned)number);
  add_type(text, has_function ? "I" : type);
  text_printf(text, ") = 0; let claim%u (n : int) = is_r%u (r%u n);\n", (unsigned)number,
              (unsigned)number, (unsigned)number);
}

const char *random_typed_program(Pruner *pruner, const void *manner) {
  Dice *dice = &pruner->dice;
  Writer writer = {pruner, dice, *(const Manner *)manner};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    vec_push(dice->arena, &writer.forms, forms[i]);
  }
  Text text = {.arena = dice->arena};
  text_add(&text, library);
  for (uint32_t i = 0, count = 1 + roll(dice, 2); i < count; i++) {
    add_function(&writer, &text, i);
  }
  // Several calls, so that more branches are taken.
  for (uint32_t i = 0; i < TYPED_RESULT_COUNT; i++) {
    add_result(&writer, &text, vec_last(&writer.forms), i,
               i > 0                        ? 0
               : writer.manner.has_mistakes ? 1
                                            : 2);
  }
  return text_string(&text);
}
