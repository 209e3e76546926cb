// The heap: cells of one header word and some words, on free lists by size.
//
// A graph is held in one of three ways. A *term* is a counted, immutable tree node: one atom whose
// last link is its root, and whose other links each hold a *subterm*, a value with one link. Terms
// are shared freely, as in any functional language. A *net* is a counted header with a port for
// each free link, and atoms that belong to it alone, joined port to port. Atoms do not know their
// net, so joining and cutting nets costs nothing per atom. A port may hold a subterm in place of a
// link. A *fold* keeps a graph as a production and its parts (fold.h).
#ifndef LGT_RUNTIME_HEAP_H
#define LGT_RUNTIME_HEAP_H

#include "base/functors.h"

#include <assert.h>

#ifdef __GNUC__
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))
#else
#define LIKELY(condition) (condition)
#define ALWAYS_INLINE static inline
#define NEVER_INLINE static
#endif

// | kind    | count          | shape             | flag         | words                          |
// | TERM    | references     | functor           | see index.c  | its subterms                   |
// | ATOM    | place in list  | functor           | is listed    | ports, then any label          |
// | NET     | references     | its free links    | is connected | lists, cause, ports            |
// | FOLD    | references     | skeleton          | is a forward | see runtime/fold.h             |
// | CLOSURE | references     | room for values   |              | see below                      |
// | LABEL   | references     | a LabelShape      |              | see runtime/labels.h           |
// | SEQUENCE| references     | its size class    | is a vector  | see string.h and vector.h      |
// | ARRAY   | items          | log2 of its words | see split.c  | a hub, or a list of atoms      |
typedef enum {
  CELL_FREE,
  CELL_TERM,
  CELL_ATOM,
  CELL_NET,
  CELL_CLOSURE,
  CELL_ARRAY,
  CELL_LABEL,
  CELL_SEQUENCE,
  CELL_FOLD = CELL_NET + 8 // so that one test finds both
} CellKind;

typedef enum { SHAPE_FLOAT, SHAPE_BOX } LabelShape;

typedef struct {
  uint32_t count;
  unsigned shape : FUNCTOR_BITS;
  unsigned kind : 4;
  unsigned flag : 1;
  unsigned traced : 1; // while the cell is being freed, or the whole heap traced
  unsigned mark : 6;   // see walk.h, index.c and vm/match/provenance.h
  Word words[];
} Cell;

// A net is *connected* when it is known that all its atoms and free links hang together. Its cause
// is the later use for which it was last shared, if that is known.
enum { NET_LISTS, NET_CAUSE };

// A closure is a procedure with its first parameters, each a word and then its links.
enum { CLOSURE_PROCEDURE, CLOSURE_HELD, CLOSURE_CALLABLE, CLOSURE_VALUES };

// A box has the links of its value, as an integer, and the value. A float has only its bits.
enum { BOX_LINKS, BOX_VALUE, BOX_WORDS };

// The first word of a vector is left free for `heap_destroy`.
enum { STRING_LENGTH, STRING_BYTES };
enum { VECTOR_LENGTH = 1, VECTOR_ITEMS };

// Larger cells are allocated one by one.
enum { MAX_SMALL_WORDS = 256 };

typedef struct Chunk {
  _Alignas(Word) struct Chunk *next;
  struct Chunk *previous;
  uint32_t cell_words, cell_count;
} Chunk;

// A link with many ends. See links.h.
typedef struct {
  Cell *ends;     // NULL while this entry is free
  uint32_t other; // the next free entry, or the copy of this hub while a net is copied
} Hub;

typedef VEC(Cell *) CellVec;

typedef void (*WordVisitor)(void *data, Word word);

// A copy is reported if it has at least this many atoms.
enum { LARGE_COPY = 100 };

// What the heap asks of the program that runs on it.
typedef struct {
  // Visits each reference that the program holds while it is not running.
  void (*each_root)(void *data, WordVisitor visit, void *visit_data);
  // `cause` is what `share` was last told of the net, or NULL.
  void (*note_large_copy)(void *data, uint64_t atoms, const void *cause);
  void *data;
  // Takes over a fold, and returns the graph in another form.
  Word (*unfold)(void *data, Word fold);
  // The same for all its owners. A failure leaves it whole.
  void (*unfold_in_place)(void *data, Word *holder);
} HeapOwner;

typedef struct {
  Cell *free[MAX_SMALL_WORDS + 1];
  uint64_t atoms_allocated, atoms_copied, atoms_visited;
  Arena *arena;
  Functors *functors;
  Names *names; // for the strings that leave the heap
  HeapOwner owner;
  FunctorId label_functor; // of every label with one link that is not a constructor
  Chunk *chunks;
  uint32_t chunk_cells[MAX_SMALL_WORDS + 1]; // in the last chunk of each size
  size_t capacity;                           // cells in all chunks
  VEC(Hub) hubs;
  uint32_t free_hub;
  bool has_closed_nets;       // some net with one link has been made, and may be inside a subterm
  bool has_floating_subterms; // some such net may have had a part that its link does not reach
  Table coverages;            // see index.c
  Arena *scratch;             // emptied after a failure
} Heap;

void heap_init(Heap *heap, Arena *arena, Functors *functors, HeapOwner owner);

static inline void *word_pointer(Word word) {
  return (void *)(uintptr_t)word;
}

static inline Word pointer_word(const void *pointer) {
  return (Word)(uintptr_t)pointer;
}

static inline Cell *word_cell(Word word) {
  return word_pointer(word - 1);
}

static inline Word cell_word(const Cell *cell) {
  return pointer_word(cell) + 1;
}

static inline bool is_kind(Word word, CellKind kind) {
  return is_counted(word) && word_cell(word)->kind == kind;
}

ALWAYS_INLINE bool is_term_of(Word word, FunctorId functor) {
  return is_kind(word, CELL_TERM) && word_cell(word)->shape == functor;
}

// Whether it is a net or a fold, which may be any graph at all, even one that a term or a label is.
static inline bool has_hidden_root(Word word) {
  return is_counted(word) && (word_cell(word)->kind & 7) == CELL_NET;
}

static inline const FunctorInfo *cell_functor(const Heap *heap, const Cell *cell) {
  return functor_info(heap->functors, cell->shape);
}

// ---- Allocation ----

Cell *heap_refill(Heap *heap, uint32_t words);
void heap_free_large(Heap *heap, Cell *cell);

// The words are not cleared. A counted cell has one reference.
ALWAYS_INLINE Cell *cell_new(Heap *heap, CellKind kind, uint32_t shape, uint32_t words) {
  Cell *cell = LIKELY(words <= MAX_SMALL_WORDS) ? heap->free[words] : NULL;
  if (LIKELY(cell)) {
    heap->free[words] = word_pointer(cell->words[0]);
  } else {
    cell = heap_refill(heap, words);
  }
  *cell = (Cell){.count = 1, .shape = shape, .kind = kind};
  return cell;
}

// Frees one cell, and nothing that it refers to.
ALWAYS_INLINE void cell_free(Heap *heap, Cell *cell, uint32_t words) {
  if (LIKELY(words <= MAX_SMALL_WORDS)) {
    *cell = (Cell){.kind = CELL_FREE};
    cell->words[0] = pointer_word(heap->free[words]);
    heap->free[words] = cell;
  } else {
    heap_free_large(heap, cell);
  }
}

uint32_t cell_words(const Heap *heap, const Cell *cell);

// The label goes in the last word, unless it is a constructor.
Cell *atom_new(Heap *heap, FunctorId functor, Word label);

// The label of an atom.
Word atom_label(Heap *heap, const Cell *atom);

ALWAYS_INLINE Cell *net_new(Heap *heap, uint32_t link_count) {
  Cell *net = cell_new(heap, CELL_NET, link_count, FIRST_LINK + link_count);
  net->words[NET_LISTS] = 0;
  net->words[NET_CAUSE] = 0;
  return net;
}

ALWAYS_INLINE void net_free_header(Heap *heap, Cell *net) {
  cell_free(heap, net, FIRST_LINK + net->shape);
}

// Sequences come in four sizes for each doubling, so that few free lists serve them all.
static inline uint32_t sequence_words(uint32_t size_class) {
  return size_class < 8 ? size_class : (4 + size_class % 4) << (size_class / 4 - 1);
}

// An empty string of at least `words`.
Cell *sequence_new(Heap *heap, uint64_t words);

// An empty array with room for at least `words`.
Cell *array_new(Heap *heap, uint64_t words);

// Moves an array, whose first `used` words matter, to where it has room for at least `words`.
Cell *array_grow(Heap *heap, Cell *array, uint32_t used, uint64_t words);

static inline void array_free(Heap *heap, Cell *array) {
  cell_free(heap, array, (uint32_t)1 << array->shape);
}

static inline Cell *chunk_cell(Chunk *chunk, uint32_t index) {
  return (Cell *)((Word *)(chunk + 1) + (size_t)index * (chunk->cell_words + 1));
}

void heap_each_cell(Heap *heap, void (*visit)(void *data, Cell *cell), void *data);

// The words of a cell that may hold references or links, other than the lists of a net.
typedef struct {
  uint32_t first, end;
} WordRange;

WordRange cell_contents(const Heap *heap, const Cell *cell);

// Frees every cell that is not traced, clears that bit in the others, and gives back empty chunks.
void heap_sweep(Heap *heap);

// ---- References ----

// Frees a cell that has lost its last reference, with all that it owns. It never fails, and takes
// neither memory nor stack.
void heap_destroy(Heap *heap, Cell *cell);

ALWAYS_INLINE Word retain(Word word) {
  if (is_counted(word)) {
    word_cell(word)->count++;
  }
  return word;
}

ALWAYS_INLINE void release(Heap *heap, Word word) {
  if (is_counted(word) && --word_cell(word)->count == 0) {
    heap_destroy(heap, word_cell(word));
  }
}

// As `retain`, and a net remembers why it has to be kept.
ALWAYS_INLINE Word share(Word word, const void *cause) {
  if (is_counted(word) && word_cell(word)->count++ == 1 && word_cell(word)->kind == CELL_NET) {
    word_cell(word)->words[NET_CAUSE] = pointer_word(cause);
  }
  return word;
}

#endif
