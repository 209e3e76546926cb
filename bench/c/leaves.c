// Build a leaf-linked tree of depth n, then walk its leaves, adding them up and raising each by
// one.
#include "peer.h"

// A leaf has no left child, and its right pointer leads to the next leaf.
typedef struct Node {
  struct Node *left, *right;
  long value;
} Node;

typedef struct {
  Node *root, *first, *last;
} Tree;

static Tree build(long depth) {
  Node *node = allocate(sizeof(Node));
  if (depth == 0) {
    *node = (Node){.value = 1};
    return (Tree){node, node, node};
  }
  const Tree left = build(depth - 1);
  const Tree right = build(depth - 1);
  left.last->right = right.first;
  *node = (Node){.left = left.root, .right = right.root};
  return (Tree){node, left.first, right.last};
}

int main(int count, char **arguments) {
  static Tree tree; // lives until the process ends
  tree = build(size_argument(count, arguments));
  long sum = 0;
  for (Node *leaf = tree.first; leaf; leaf = leaf->right) {
    sum += leaf->value++;
  }
  printf("%ld\n", sum);
  return 0;
}
