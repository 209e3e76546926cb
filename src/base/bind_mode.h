// How a value gets the links of the variable that it is bound to.
#ifndef LGT_BASE_BIND_MODE_H
#define LGT_BASE_BIND_MODE_H

// In a typed program a value that travels alone may have other links than its type says, and is
// put right when it is bound. Where the first two binding rules fail, a function atom is remade on
// the binder's links; else a box is opened, and all is tried again; else a binder with one link
// gets the value in a box.
typedef enum {
  BIND_LINKS,    // by the binding rules
  BIND_AS_IS,    // the value is kept untouched, and the rules apply where a template uses it as x/0
  BIND_FUNCTION, // a function atom is kept untouched, and a template may use it with any links
} BindMode;

#endif
