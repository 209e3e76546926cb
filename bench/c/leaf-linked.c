// A search tree whose leaves are chained: insert n keys, delete every other one, look each up.
#include "peer.h"

#include <stdbool.h>

// The sides of an inner node are its children, and those of a leaf its neighbours in the chain.
typedef struct Node {
  struct Node *side[2];
  uint32_t key;
  bool is_leaf;
} Node;

static Node *new_node(Node contents) {
  Node *node = allocate(sizeof(Node));
  *node = contents;
  return node;
}

static void insert(uint32_t key, Node **place) {
  while (!(*place)->is_leaf) {
    place = &(*place)->side[key >= (*place)->key];
  }
  Node *old = *place;
  if (key == old->key) {
    return;
  }
  const int side = key > old->key;
  Node *leaf = new_node((Node){.key = key, .is_leaf = true});
  Node *beyond = old->side[side];
  leaf->side[side] = beyond;
  leaf->side[!side] = old;
  old->side[side] = leaf;
  if (beyond) {
    beyond->side[!side] = leaf;
  }
  *place = new_node(side ? (Node){{old, leaf}, key, false} : (Node){{leaf, old}, old->key, false});
}

static bool member(uint32_t key, const Node *node) {
  while (!node->is_leaf) {
    node = node->side[key >= node->key];
  }
  return node->key == key;
}

// The last leaf of a tree stays.
static void erase(uint32_t key, Node **place) {
  Node **above = NULL;
  while (!(*place)->is_leaf) {
    above = place;
    place = &(*place)->side[key >= (*place)->key];
  }
  Node *leaf = *place;
  if (!above || leaf->key != key) {
    return;
  }
  for (int side = 0; side < 2; side++) {
    if (leaf->side[side]) {
      leaf->side[side]->side[!side] = leaf->side[!side];
    }
  }
  Node *parent = *above;
  *above = parent->side[key < parent->key];
  release(leaf, sizeof(Node));
  release(parent, sizeof(Node));
}

int main(int count, char **arguments) {
  const long n = size_argument(count, arguments);
  static Node *tree; // lives until the process ends
  tree = new_node((Node){.is_leaf = true});
  for (long i = 1; i <= n; i++) {
    insert(scatter(i), &tree);
  }
  for (long i = 1; i <= n; i += 2) {
    erase(scatter(i), &tree);
  }
  long sum = 0;
  for (long i = 1; i <= n; i++) {
    sum += member(scatter(i), tree) ? i : 0;
  }
  printf("%ld\n", sum);
  return 0;
}
