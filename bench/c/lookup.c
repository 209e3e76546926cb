// Build a search tree of depth n, then look up every key from 0 to 2^n.
#include "peer.h"

typedef struct Tree {
  struct Tree *left, *right;
  long key;
} Tree;

static long power(long i) {
  return i == 0 ? 1 : 2 * power(i - 1);
}

static Tree *build(long depth, long low) {
  if (depth == 0) {
    return NULL;
  }
  Tree *tree = allocate(sizeof(Tree));
  tree->key = low + power(depth - 1);
  tree->left = build(depth - 1, low);
  tree->right = build(depth - 1, tree->key);
  return tree;
}

static long occurrences(long key, const Tree *tree) {
  while (tree && key != tree->key) {
    tree = key < tree->key ? tree->left : tree->right;
  }
  return tree != NULL;
}

int main(int count, char **arguments) {
  const long n = size_argument(count, arguments);
  static const Tree *tree; // lives until the process ends
  tree = build(n, 0);
  long found = 0;
  for (long key = power(n); key >= 0; key--) {
    found += occurrences(key, tree);
  }
  printf("%ld\n", found);
  return 0;
}
