// YAML as a tree that remembers its places. Every scalar is text: 0011 is not a number, and `no`
// is not a boolean. Aliases and merge keys are resolved, and a repeated key is an error.
#pragma once

#include "support/source.h"

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAP } NodeKind;

typedef struct Node Node;

typedef struct {
  const Node *key, *value;
} Pair;

struct Node {
  NodeKind kind;
  Place place;
  const char *text; // "" unless it is a scalar
  bool is_plain;    // written without quotes
  bool is_literal;  // written as a `|` block
  size_t weight;    // in nodes, with aliases written out
  VECTOR(const Node *) items;
  VECTOR(Pair) pairs;
};

// `origin`, unless it is NOWHERE, is where the text starts as a `|` block of another file.
const Node *yaml_read(Arena *arena, const Source *source, Place origin);
// As js-yaml does, this lets tabs follow a line's indent.
const Node *yaml_read_laxly(Arena *arena, const Source *source, Place origin);

// Where the text of a scalar starts in its file. In a `|` block, each line starts in that column.
Place yaml_text_origin(const Node *scalar);

// These accept a NULL node, for a key that is absent.
const Node *yaml_get(const Node *map, const char *key);
bool yaml_is_empty(const Node *node); // absent, or a key with nothing after it

// Each reports an error if the node is not what is expected, calling it `what`.
const char *yaml_text(Arena *arena, const Node *node, const char *what); // or NULL
bool yaml_expect(Arena *arena, const Node *node, NodeKind kind, const char *what);
void yaml_check_keys(Arena *arena, const Node *map, const char *const *known, size_t count,
                     const char *what);

// A list as it is, nothing as the empty list, and anything else as a list of one.
const Node *yaml_as_list(Arena *arena, const Node *node);
