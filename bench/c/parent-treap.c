// Insert the keys 1 to n into a treap whose nodes point at their parents, then add up the depths.
#include "peer.h"

typedef struct Node {
  struct Node *child[2], *parent;
  long key;
} Node;

// Lifts a node above its parent.
static void rotate(Node *node, Node **root) {
  Node *parent = node->parent;
  Node *above = parent->parent;
  const int side = parent->child[1] == node;
  Node *inner = node->child[!side];
  parent->child[side] = inner;
  if (inner) {
    inner->parent = parent;
  }
  node->child[!side] = parent;
  parent->parent = node;
  node->parent = above;
  *(above ? &above->child[above->child[1] == parent] : root) = node;
}

static void insert(long key, Node **root) {
  Node *parent = NULL;
  Node **place = root;
  while (*place) {
    parent = *place;
    place = key < parent->key ? &parent->child[0] : &parent->child[1];
  }
  Node *node = allocate(sizeof(Node));
  *node = (Node){.parent = parent, .key = key};
  *place = node;
  while (node->parent && scatter(key) > scatter(node->parent->key)) {
    rotate(node, root);
  }
}

static long depths(long depth, const Node *node) {
  return node ? depth + depths(depth + 1, node->child[0]) + depths(depth + 1, node->child[1]) : 0;
}

int main(int count, char **arguments) {
  const long n = size_argument(count, arguments);
  static Node *tree; // lives until the process ends
  for (long key = 1; key <= n; key++) {
    insert(key, &tree);
  }
  printf("%ld\n", depths(1, tree));
  return 0;
}
