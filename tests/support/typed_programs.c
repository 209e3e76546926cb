// Expressions are made to order from a table of forms.
//
// A type is written in prefix form with one letter for each name: "LI" is list<int>, and "FIB" is
// int -> bool. In a form, x and y stand for any type of one link, and r for any type at all.
#include "support/typed_programs.h"

#include <string.h>

static const char library[] =
    "type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};\n"
    "type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};\n"
    "type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};\n"
    "type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};\n"
    "type black(_X) = {Tip(_X)} | {Black(any, any, _X)};\n"
    "type any(_X) = {black(_X)} | {Red(black, black, _X)};\n"
    "type same(_X) = {Pair(int, int, _X)} | {Pair(bool, bool, _X)};\n"
    "type box(_X) = {Box((int -> int), _X)} | {Box(bool, _X)};\n"
    "let id x = x;\n"
    "let const (x : 'a) (y : 'b) : 'a = x;\n"
    "let append (xs : dlist<'a>) (ys : dlist<'a>) : dlist<'a> = {xs[ys[_Y], _X]};\n"
    "let rec fold (f : 'b -> 'a -> 'b) (z : 'b) (xs : list<'a>) : 'b =\n"
    "  case xs of {Nil(_X)} -> z | {Cons(x, rest, _X)} -> fold f (f z x) rest;\n"
    "let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> = case xs of {Nil(_X)} -> Nil\n"
    "  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};\n"
    "let peek (x : 'a) (other : 'b) : 'b =\n"
    "  case x of {Leaf(v, _X)} -> (id v) | {Pair(v, w, _X)} -> v | otherwise -> other;\n"
    "let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;\n";

typedef struct {
  char letter;
  const char *text;       // with % for each argument
  const char *neighbours; // letters with as many arguments, for slips
} Head;

static const Head heads[] = {
    {'I', "int", "B"},      {'B', "bool", "I"},    {'K', "black", "R"},      {'R', "any", "K"},
    {'S', "same", "O"},     {'O', "box", "S"},     {'A', "'a", "I"},         {'L', "list<%>", "DT"},
    {'D', "dlist<%>", "L"}, {'T', "tree<%>", "L"}, {'P', "pair<%, %>", "P"}, {'F', "(% -> %)", "F"},
};

// In the text, `$type ` is an expression. `#type ` is a variable that is bound to one just before.
// `@type ` is a new variable, in scope up to the next `|` or the end, and `^type ` the same with an
// annotation where one is wanted. `&type ` is the name of a type, and `!` the last `#` again.
typedef struct {
  const char *type, *text;
  enum { ENDS, GROWS, SLIPS } use;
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
    {"Tx", "{Leaf(#x , _X)}", ENDS},
    {"Pxy", "{Pair(#x , #y , _X)}", ENDS},
    {"Fxy", "(\\^x . $y )", ENDS},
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
    {"S", "case $S  of {Pair(a, b, _X)} -> let c = a in {Pair(b, c, _X)}", GROWS},
    {"K", "case #R  of {Red(a, b, _X)} -> {Black(a, b, _X)} | otherwise -> !", GROWS},
    {"K",
     "case #K  of {nu _S _P. Black(_S, Tip, _P), c[_S, _P, _X]} -> "
     "{nu _S _P. Black(_S, Red(Tip, Tip), _P), c[_S, _P, _X]} | otherwise -> !",
     GROWS},
    {"x", "some_leaf $Tx ", SLIPS},
    {"y", "peek $Tx  $y ", SLIPS},
    {"y", "peek $Pyx  $y ", SLIPS},
    {"Ly", "map (peek $Tx ) $Ly ", SLIPS},
    {"B", "case $O  of {Box(f : (int -> int), _X)} -> True | {Box(b, _X)} -> b", SLIPS},
    {"B",
     "case $O  of {Box(f : (int -> int), _X)} -> True | {Box(b, _X)} -> b | otherwise -> False",
     SLIPS},
    {"Lx", "map some_leaf $LTx ", SLIPS},
    {"r", "case $x  of {Cons(@y , @Ly , _X)} -> $r  | otherwise -> $r ", SLIPS},
    {"r", "case $x  of {Pair(@I , @y , _X)} -> $r  | otherwise -> $r ", SLIPS},
    {"r", "case $x  of {@y  : &y } -> $r  | otherwise -> $r ", SLIPS},
    {"r", "case $Lx  of {Cons(@x , @Lx , _X)} -> $r ", SLIPS},
    {"r", "case $O  of {Box(@FII  : (int -> int), _X)} -> $r  | {Box(@B , _X)} -> $r ", SLIPS},
    {"r",
     "case $O  of {Box(@FII  : (int -> int), _X)} -> $r  | {Box(@B , _X)} -> $r  "
     "| otherwise -> $r ",
     SLIPS},
    {"K", "case #R  of {Red(Tip, b, _X)} -> b | otherwise -> !", SLIPS},
    {"R", "case #R  of {nu _P. Tip(_P), c[_P, _X]} -> {c[Red(Tip, Tip), _X]} | otherwise -> !",
     SLIPS},
    {"Lx", "case #Lx  of {c[Nil, _X]} -> {c[Cons(#x , Nil), _X]} | otherwise -> !", SLIPS},
    {"Dx",
     "case #Dx  of {nu _A _B. a[_A, _X], Cons(v, _B, _A), b[_Y, _B]} -> {b[a[_Y], _X]} "
     "| otherwise -> !",
     SLIPS},
};

typedef struct {
  const char *type;
  uint32_t number;
} Known;

typedef struct {
  Dice *dice;
  Manner manner;
  VEC(Form) forms;
  VEC(Known) scope;
  uint32_t names;
  bool is_generic; // there is a value of 'a in scope
} Writer;

// What x, y and r stand for.
typedef struct {
  const char *x, *y, *r;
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
         : letter == 'r' ? &choice->r
                         : NULL;
}

static size_t type_length(const char *type) {
  size_t length = 0;
  for (size_t open = 1; open > 0; length++) {
    open += strchr("PF", type[length]) ? 1 : strchr("LDT", type[length]) ? 0 : -1;
  }
  return length;
}

// Returns what follows the type.
static const char *add_type(Text *text, const char *type) {
  const Head *head = head_of(*type++);
  for (const char *next = head->text; *next; next++) {
    if (*next == '%') {
      type = add_type(text, type);
    } else {
      text_add_char(text, *next);
    }
  }
  return type;
}

static const char *random_type(Writer *writer, uint32_t depth) {
  static const char letters[] = "IIBKRSOAALLLTTPF";
  const char letter = letters[roll(writer->dice, depth ? sizeof letters - 1 : 9)];
  const char *first = strchr("LTPF", letter) ? random_type(writer, depth - 1) : "";
  const char *second = strchr("PF", letter) ? random_type(writer, depth - 1) : "";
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

static const char *slipped(Writer *writer, const char *type) {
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

static void add_expression(Writer *writer, Text *text, const char *type, uint32_t depth) {
  Dice *dice = writer->dice;
  type = writer->manner.slips && roll(dice, 60) == 0 ? slipped(writer, type) : type;
  if ((depth == 0 || roll(dice, 4) == 0) && add_known(writer, text, type)) {
    return;
  }
  for (;;) {
    const Form form = writer->forms.items[roll(dice, writer->forms.count)];
    Choice choice = {0};
    const bool is_allowed =
        form.use == ENDS || (depth > 0 && (form.use == GROWS || writer->manner.slips));
    const bool is_passed_over = *form.type == 'r' && roll(dice, 3) > 0;
    if (is_allowed && !is_passed_over && matches(dice->arena, form.type, type, &choice)) {
      add_form(writer, text, form.text, &choice, depth ? depth - 1 : 0);
      return;
    }
  }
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
  text_add(text, " =\n  ");
  add_expression(writer, text, result, writer->manner.slips ? 1 : 2);
  text_add(text, ";\n");
  writer->scope.count = 0;
  writer->is_generic = false;
  const Form form = {with_any_for_parameter(arena, result),
                     with_any_for_parameter(arena, text_string(&call)), GROWS};
  vec_push(arena, &writer->forms, form);
}

const char *random_typed_program(Dice *dice, Manner manner) {
  Writer writer = {.dice = dice, .manner = manner};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    vec_push(dice->arena, &writer.forms, forms[i]);
  }
  Text text = {.arena = dice->arena};
  text_add(&text, library);
  for (uint32_t i = 0, count = 1 + roll(dice, 2); i < count; i++) {
    add_function(&writer, &text, i);
  }
  // Several calls, so that more branches are taken.
  const Form last = vec_last(&writer.forms);
  for (uint32_t i = 0; i < 3; i++) {
    text_printf(&text, "let r%u = ", (unsigned)i);
    add_form(&writer, &text, last.text, &(Choice){0}, manner.slips || i > 0 ? i == 0 : 2);
    text_add(&text, ";\n");
  }
  text_add(&text, *last.type == 'D' ? "{Results(r0[_A], r1[_B], r2[_C], _X)}"
                                    : "{Results(r0, r1, r2, _X)}");
  return text_string(&text);
}
