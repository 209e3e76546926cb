// The syntax tree. Once names are resolved, every short form in it is expanded.
//
// Fields are filled in by the parser or by scope resolution ("Resolved"). Nothing changes them
// later.
#ifndef LGT_SYNTAX_AST_H
#define LGT_SYNTAX_AST_H

#include "base/bind_mode.h"
#include "base/name.h"
#include "base/operator.h"
#include "base/source.h"

typedef struct Expr Expr;
typedef struct TypeExpr TypeExpr;
typedef struct TypeDecl TypeDecl;
typedef struct Template Template;

// ---- Types as written ----

typedef enum {
  TYPE_EXPR_NAMED,     // name<arguments>(links), the built-in ones included
  TYPE_EXPR_ARROW,     // (parameter -> result)(links); a longer chain is nested to the right
  TYPE_EXPR_PARAMETER, // 'name
} TypeExprKind;

struct TypeExpr {
  TypeExprKind kind;
  Span span;
  Name name; // of a type parameter, without the quote
  VEC(TypeExpr *) arguments;
  TypeExpr *parameter, *result;
  // Resolved: a named type or a type parameter written without links has its default ones. An
  // arrow without links keeps none, and accepts a function atom with any. Where the type is a term
  // or an annotation in a template, the links that count are those of the term or annotation.
  LinkList links;
  bool links_written;
  bool parenthesised; // an arrow so written does not take the links of the arrow around it
  bool is_boxed;      // Resolved: it stands where one link is needed, but has another number
  bool damaged;       // a syntax error cut it short
  const TypeDecl *declaration; // Resolved; NULL for a built-in type
  const TypeExpr *written;     // Resolved: the use of an alias that this type replaced, or NULL
};

// ---- Variables ----

typedef struct Binder {
  Name name;
  Span span;
  uint32_t id; // below Program.binder_count
  // A binder with neither brackets nor annotation is BIND_AS_IS, and so is one without brackets
  // whose annotation is an arrow without links. In a typed program inference gives it a mode and
  // links in core.
  BindMode mode;
  LinkList links;
  TypeExpr *annotation; // or NULL
  uint32_t definition;  // Resolved: at the top level, 1 + its index in Program.definitions; else 0
  struct Binder *shadowed; // Resolved: the next binder of this name that is in scope here
  bool is_hidden;          // a short form made it, and no program can name it
  bool may_box;            // it holds a calculation, which goes where one link is needed
  bool may_hide;    // that is in parentheses inside braces, where extra links were always hidden
  bool by_position; // it holds the `e` of `(e)[_A, _B]`, whose links become its own in order
  bool may_unbox;   // it is a variable of a pattern without braces
  bool has_made_up_link; // it is a context to which term notation gives a link
} Binder;

// An occurrence of a variable. In a pattern it introduces its binder.
typedef struct {
  Name name;
  // Resolved, unless it is hidden. In a typed program this is the nearest binder that has the right
  // number of links or is BIND_AS_IS; the checker moves on along `shadowed` if inference gives it
  // another number.
  Binder *binder;
  bool is_outside_braces; // in a pattern
  bool is_parenthesised;  // in a template
} Variable;

// ---- Templates ----

// A template numbers its links from 0: the free ones, those of each `nu`, and those that term
// notation adds.
typedef uint32_t LinkId;

// Functions have one parameter: `let f[_Z] x y = e` arrives as nested function atoms.
typedef struct {
  uint32_t id; // below Program.function_count
  Span span;
  Binder *parameter;
  Expr *body; // a written result type arrives as an EXPR_ANNOTATED around the innermost body
} Function;

typedef enum {
  TERM_CONSTRUCTOR,
  TERM_INTEGER,
  TERM_FLOAT,
  TERM_STRING,
  TERM_BOX, // in a pattern or a value; has one port. In a template a box is a calculation.
  TERM_FUNCTION,
  TERM_CONTEXT,
  TERM_TYPE,   // in a production
  TERM_FUSION, // has two ports
} TermKind;

typedef struct {
  TermKind kind;
  uint32_t arity;
  uint32_t first_port; // into Template.ports
  Span span;
  union {
    Name name; // of a constructor, or the contents of a string
    int64_t integer;
    double real;
    Template *box; // with links of its own, but never exactly one
    Function *function;
    Variable *variable;
    TypeExpr *type;
  };
} Term;

typedef struct {
  Name name;
  Span span; // its first occurrence
  LinkId link;
} FreeLink;

// `part : type` in a pattern. The part is a run of terms; runs nest or are disjoint, and an inner
// annotation comes before the outer one.
typedef struct {
  Span span;
  uint32_t first_term, term_count;
  TypeExpr *written;
  VEC(LinkId) links; // Resolved: exactly the part's free links, in the type's order
} Annotation;

// A link that a `nu` introduces, in a chain of those that are in scope at some place.
typedef struct LocalLink {
  Name name;
  LinkId link;
  const struct LocalLink *outer;
} LocalLink;

// A type in a template whose links are not known until its declaration is. For scope resolution.
typedef struct {
  TypeExpr *type;
  uint32_t term;       // the term that takes its ports from the type, or NONE
  uint32_t annotation; // the annotation that it belongs to, or NONE
  LinkId joint;        // the link that term notation adds, or NONE
  LinkId first_inner;  // the local links from this one on belong to the annotated part alone
  const LocalLink *scope;
} TypeSite;

// Flat, so that no pass recurses on the size of a graph. Terms are in the order of the text, so an
// atom comes before those that term notation puts inside it.
struct Template {
  Span span;
  VEC(Term) terms;
  VEC(LinkId) ports;
  uint32_t link_count;
  VEC(FreeLink) free_links;
  VEC(Annotation) annotations;
  // By LinkId, in patterns, productions and rules only. A link of term notation has NULL.
  VEC(Name) link_names;
  VEC(TypeSite) type_sites;
  bool damaged;          // a syntax error cut it short
  bool is_brace_free;    // it is written as `Some x` is
  VEC(Template *) parts; // those in braces that were copied into one without; for editors
};

static inline const LinkId *term_ports(const Template *template, const Term *term) {
  return term->arity ? &template->ports.items[term->first_port] : NULL;
}

// ---- Expressions ----

typedef struct {
  Template *pattern;   // Resolved, unless it is written in braces
  Expr *short_pattern; // what stands for it until then
  // Resolved: the binders of the pattern's contexts, in the order of the text, those in boxes
  // too. They are BIND_LINKS; one with a single link has it named _X.
  VEC(Binder *) variables;
  Expr *guard; // or NULL
  Expr *body;
} Arm;

// `binder = value`. A result type on a `let` without parameters is the binder's annotation.
typedef struct {
  Binder *binder;
  Expr *value;
} Binding;

// One `let`. In a recursive group each value is a template of a single function atom.
typedef struct {
  Span span;
  bool recursive;
  VEC(Binding) bindings; // one, unless it is recursive
  IndexVec uses; // Resolved, at the top level: the earlier ones that it uses, by their indices
  bool is_private, is_exported;
  // At the top level `let (a, b) = e;` is a hidden definition of `e`, and then for each variable a
  // projection: `let a = case <hidden> of (a, b) -> a;`.
  bool is_projection;
} Definition;

// A function of the host, which a program sees as `let name params : type = <this call>`.
typedef struct {
  uint32_t index;   // into LoadRequest.host_headers
  bool is_built_in; // then the index is a BuiltIn (base/primitive.h)
  VEC(Binder *) parameters;
} HostCall;

typedef VEC(Expr *) ExprVec;

// The short forms whose meaning depends on declarations. In a pattern their items are short forms,
// variables, templates and annotations, and `field = pattern` is an EXPR_BINARY.
typedef enum {
  SHORT_ATOM,    // a constructor whose arguments are the items
  SHORT_APPLIED, // a constructor before one operand, which may hold several arguments
  SHORT_LIST,    // items in parentheses: a tuple, an update, or just one expression
  SHORT_FIELD,   // `item.name`
} ShortKind;

typedef struct {
  ShortKind kind;
  Name name;
  Span name_span;
  ExprVec items;
  const uint32_t *positions; // of the items among an atom's arguments; NULL if they are in order
} ShortForm;

// What a `case` was written as.
typedef enum {
  CASE_WRITTEN,
  CASE_BINDING, // the pattern of a `let` or a parameter
  // These have an arm for each constructor that has the field, whatever its type.
  CASE_FIELD,  // `s.w`
  CASE_UPDATE, // `(s with w = 3)`
} CaseOrigin;

typedef enum {
  EXPR_TEMPLATE,
  EXPR_VARIABLE, // a bare variable
  EXPR_APPLY,
  EXPR_BINARY,
  EXPR_CASE,
  EXPR_IF, // the condition is one True or False atom, with any links
  EXPR_LET,
  EXPR_ANNOTATED,
  EXPR_FAIL,
  EXPR_HOST,
  EXPR_SHORT, // scope resolution replaces each of these
  EXPR_ERROR, // stands for text with a syntax error, in a program that never runs
} ExprKind;

struct Expr {
  ExprKind kind;
  Span span;
  union {
    Template *template;
    Variable variable;
    struct {
      Expr *function, *argument; // evaluated in this order
    } apply;
    struct {
      Operator op;
      Expr *left, *right;
      bool is_negation; // `-e`, whose left operand is the integer 0 even if `e` is a float
    } binary;
    struct {
      Expr *subject;
      VEC(Arm) arms;
      Expr *otherwise; // or NULL: then a value that no arm takes is an `error[runtime]`
      CaseOrigin origin;
      Name field; // that it reads, or the first that it updates
    } match;
    struct {
      Expr *condition, *then, *otherwise;
    } branch;
    struct {
      Definition definition;
      Expr *body;
    } let;
    struct {
      Expr *inner;
      TypeExpr *type;
    } annotated;
    Expr *message; // of `fail`
    HostCall *host;
    ShortForm *form;
  };
};

// ---- Declarations ----

typedef struct {
  Name name;
  Span span;
  const TypeExpr *type;
} Field;

// A constructor that is declared with named arguments.
typedef struct {
  Name constructor;
  VEC(Field) fields;
} Record;

typedef enum { ALIAS_UNRESOLVED, ALIAS_RESOLVING, ALIAS_SOUND, ALIAS_BROKEN } AliasState;

struct TypeDecl {
  Name name;
  Span span;   // of the name
  uint32_t id; // its place in Program.types
  VEC(Name) parameters;
  LinkList links;
  VEC(Template *) productions;
  VEC(Record) records;
  uint32_t end; // of its text
  bool is_private;
  bool is_tuple; // `unit` too. One that no file declares has an empty span.
  // Another name for a type has no productions, and is not in Program.types.
  TypeExpr *alias;
  AliasState alias_state;
};

typedef struct {
  Name name; // or NULL
  Span span;
  TypeExpr *type; // the type that it keeps, or NULL
  Template *left, *right;
} Rule;

typedef struct {
  Name name;
  Span span;
  uint32_t parameter_count;
  Binder *binder;    // a hidden one, for its value
  Expr *value;       // `(condition : bool)`, inside one function for each parameter
  uint32_t position; // how many of its file's definitions come before it
  IndexVec uses;     // Resolved, as Definition.uses
} Test;

// An `import` of the main file.
typedef struct {
  Span span; // of the path
  const Source *source;
} ImportedSource;

// What `import … as` makes visible in the main file: a variable or a type.
typedef struct {
  Name name;
  Binder *binder;
  const TypeDecl *type;
} QualifiedName;

typedef struct {
  Span span;
  const Record *record;
  const Field *field;
} FieldUse;

// Text that is legal but probably not what was meant, such as `f -1`.
typedef struct {
  Span span;
  uint32_t start, culprit; // where the errors that it causes begin
  const char *hint;
} Pitfall;

// A file together with all that it imports, each file once, imports first.
typedef struct {
  Arena *arena;
  Names *names;
  SourceMap *sources;
  const Source *main_source;
  bool typed;
  VEC(TypeDecl *) types;
  VEC(Definition) definitions; // the top level, in the order of evaluation; the host's come first
  VEC(Rule) rules;
  VEC(Test) tests;      // of all the files but the standard library's
  Expr *result;         // the main file's expression, or NULL
  IndexVec result_uses; // as Definition.uses
  uint32_t host_start;  // the offset after all the files, where the host's headers begin
  uint32_t binder_count, function_count;
  // What is in scope at the end of the main file, imports included. Of two with one name, the
  // later one hides the earlier.
  VEC(Binder *) visible_binders;
  VEC(const TypeDecl *) visible_types; // aliases too
  VEC(QualifiedName) qualified_names;
  VEC(const Record *) visible_records;
  VEC(FieldUse) field_uses;
  VEC(Pitfall) pitfalls;
  VEC(ImportedSource) imports;
} Program;

#endif
