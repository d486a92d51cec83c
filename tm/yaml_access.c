// Reading a YAML tree with errors that say what was expected.
#include "tm/yaml_tree.h"

#include "support/diagnostic.h"

const Node *yaml_get(const Node *map, const char *key) {
  if (!map) return NULL;
  EACH (pair, map->pairs)
    if (equal(pair->key->text, key)) return pair->value;
  return NULL;
}

bool yaml_is_empty(const Node *node) { return !node || (node->is_plain && !*node->text); }

bool yaml_expect(Arena *arena, const Node *node, NodeKind kind, const char *what) {
  static const char *const kinds[] = {"a single value", "a list", "a map of `key: value` pairs"};
  if (yaml_is_empty(node))
    error_at(arena, node->place, "%s is missing here%s", what,
             kind == NODE_SCALAR ? "; a # needs quotes, or it starts a comment" : "");
  else if (node->kind != kind)
    error_at(arena, node->place, "%s must be %s, not %s", what, kinds[kind], kinds[node->kind]);
  return !yaml_is_empty(node) && node->kind == kind;
}

// A word processor's work, which YAML would keep as part of the text.
static const char *typographic_fault(const Node *node) {
  static const char *const quotes[] = {"“", "”", "‘", "’", "„"};
  if (!node->is_plain || utf8_length(node->text) < 2) return NULL;
  for (size_t i = 0; i < LENGTH(quotes); i++)
    if (starts_with(node->text, quotes[i]))
      return "curly quotes are not YAML's quotes; use straight ones, ' or \"";
  return strstr(node->text, "\xc2\xa0")
             ? "this has a no-break space, which YAML does not take for a space"
             : NULL;
}

const char *yaml_text(Arena *arena, const Node *node, const char *what) {
  if (!yaml_expect(arena, node, NODE_SCALAR, what)) return NULL;
  const char *fault = typographic_fault(node);
  if (fault) error_at(arena, node->place, "%s", fault);
  return fault ? NULL : node->text;
}

void yaml_check_keys(Arena *arena, const Node *map, const char *const *known, size_t count,
                     const char *what) {
  EACH (pair, map->pairs) {
    const char *key = yaml_text(arena, pair->key, "a key");
    if (!key || starts_with(key, "x-") || is_among(key, known, count)) continue;
    const char *help = strchr(key, ':') ? "; YAML needs a space after the colon"
                                        : suggestion(arena, key, known, count);
    if (!*help && count) help = format(arena, "; the keys are %s", join(arena, known, count, ", "));
    error_at(arena, pair->key->place, "unknown key '%s' in %s%s", key, what, help);
  }
}

const Node *yaml_as_list(Arena *arena, const Node *node) {
  if (node && node->kind == NODE_LIST) return node;
  Node *list = NEW(arena, Node);
  list->kind = NODE_LIST;
  if (!yaml_is_empty(node)) PUSH(arena, list->items, node);
  return list;
}
