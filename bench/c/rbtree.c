// Insert n scattered keys into a red-black tree, then add up each key and its depth.
#include "peer.h"

#include <stdbool.h>

typedef struct Tree {
  struct Tree *child[2];
  int key;
  bool red;
} Tree;

static bool is_red(const Tree *tree) {
  return tree && tree->red;
}

// Lifts the child on `side` above its parent.
static Tree *lift(Tree *tree, int side) {
  Tree *top = tree->child[side];
  tree->child[side] = top->child[!side];
  top->child[!side] = tree;
  return top;
}

static Tree *add(int key, Tree *tree) {
  if (!tree) {
    Tree *leaf = allocate(sizeof(Tree));
    *leaf = (Tree){.key = key, .red = true};
    return leaf;
  }
  if (key == tree->key) {
    return tree;
  }
  const int side = key > tree->key;
  Tree *child = tree->child[side] = add(key, tree->child[side]);
  if (tree->red || !child->red) {
    return tree;
  }
  if (is_red(child->child[!side])) {
    tree->child[side] = lift(child, !side);
  } else if (!is_red(child->child[side])) {
    return tree;
  }
  Tree *top = lift(tree, side);
  top->child[side]->red = false;
  return top;
}

static long total(long depth, const Tree *tree) {
  if (!tree) {
    return 0;
  }
  return total(depth + 1, tree->child[0]) + tree->key + depth + total(depth + 1, tree->child[1]);
}

int main(int count, char **arguments) {
  static Tree *tree; // lives until the process ends
  long key = 1;
  for (long i = size_argument(count, arguments); i > 0; i--) {
    tree = add((int)key, tree);
    tree->red = false;
    key = key * 48271 % 2147483647;
  }
  printf("%ld\n", total(0, tree));
  return 0;
}
