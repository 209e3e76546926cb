// How a value gets the links of the variable that it is bound to.
#ifndef LGT_BASE_BIND_MODE_H
#define LGT_BASE_BIND_MODE_H

// In a typed program a function atom that travels alone may have other links than its type says.
// It gets the right ones when it is bound.
typedef enum {
  BIND_LINKS,    // by the binding rules; in a typed program a function that fails them is remade
  BIND_AS_IS,    // the value is kept untouched, and the rules apply where a template uses it as x/0
  BIND_FUNCTION, // a function atom is kept untouched, and a template may use it with any links
  BIND_LINKED_FUNCTION, // a function atom is remade on the binder's links, in their order
} BindMode;

#endif
