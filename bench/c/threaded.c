// Insert every other one of n keys into a threaded search tree, then look each of the n up.
#include "peer.h"

#include <stdbool.h>

// A side with no child is a thread: it points at the node before, or after, in order.
typedef struct Node {
  struct Node *side[2];
  uint32_t key;
  bool has_child[2];
} Node;

// The node with the key, or else the one under which it belongs. The tree is not empty.
static Node *nearest(uint32_t key, Node *node) {
  while (key != node->key && node->has_child[key > node->key]) {
    node = node->side[key > node->key];
  }
  return node;
}

static void insert(uint32_t key, Node **root) {
  Node *parent = *root ? nearest(key, *root) : NULL;
  if (parent && parent->key == key) {
    return;
  }
  Node *node = allocate(sizeof(Node));
  *node = (Node){.key = key};
  if (!parent) {
    *root = node;
    return;
  }
  const int side = key > parent->key;
  node->side[side] = parent->side[side];
  node->side[!side] = parent;
  parent->side[side] = node;
  parent->has_child[side] = true;
}

static bool member(uint32_t key, Node *root) {
  return root && nearest(key, root)->key == key;
}

int main(int count, char **arguments) {
  const long n = size_argument(count, arguments);
  static Node *tree; // lives until the process ends
  for (long i = 1; i <= n; i += 2) {
    insert(scatter(i), &tree);
  }
  long sum = 0;
  for (long i = 1; i <= n; i++) {
    sum += member(scatter(i), tree) ? i : 0;
  }
  printf("%ld\n", sum);
  return 0;
}
