// The JSON of École 42's ft_turing. JSON is YAML, and that reader knows the places.
#include "tm/import/formats.h"
#include "tm/import/lines.h"
#include "tm/yaml_tree.h"

static bool recognises(Arena *scratch, const Source *source) {
  (void)scratch;
  bool is_json =
      source->text[strspn(source->text, " \t\n")] == '{' || strstr(source->text, "\"transitions\"");
  return is_json &&
         (mentions_key(source, "to_state") || mentions_key(source, "toState") ||
          mentions_key(source, "finals")) &&
         mentions_key(source, "alphabet") &&
         (mentions_key(source, "blank") || mentions_key(source, "action"));
}

static const Node *member(const Classic *classic, const Node *object, const char *key,
                          NodeKind kind) {
  const Node *value = yaml_get(object, key);
  if (!value)
    fail(classic->arena, STATUS_BAD_INPUT, object->place, "ft_turing needs \"%s\" here", key);
  if (!yaml_expect(classic->arena, value, kind, format(classic->arena, "\"%s\"", key)))
    stop_on_errors(classic->arena);
  return value;
}

static const char *text_of(const Classic *classic, const Node *node) {
  const char *text = yaml_text(classic->arena, node, "this");
  if (!text) stop_on_errors(classic->arena);
  return text;
}

static const char *declared_symbol(const Classic *classic, const Node *object, const char *key) {
  const Node *node = member(classic, object, key, NODE_SCALAR);
  if (!is_among(node->text, classic->symbols.items, classic->symbols.count))
    error_at(classic->arena, node->place, "'%s' is not in \"alphabet\"", node->text);
  return node->text;
}

static size_t declared_state(Classic *classic, const Node *node) {
  const char *name = text_of(classic, node);
  if (classic_find(classic, name) == NOT_FOUND)
    error_at(classic->arena, node->place, "'%s' is not in \"states\"", name);
  return classic_state(classic, name, node->place);
}

static Move move_in(const Classic *classic, const Node *action) {
  if (!equal(action->text, "LEFT") && !equal(action->text, "RIGHT"))
    error_at(classic->arena, action->place, "an action must be LEFT or RIGHT, not '%s'",
             action->text);
  return equal(action->text, "LEFT") ? MOVE_LEFT : MOVE_RIGHT;
}

// The assignment does not say which of two rules for one symbol counts. Most solutions search.
static bool is_shadowed(const Classic *classic, size_t state, ClassicRule rule) {
  EACH (earlier, classic->options.nondeterministic ? (ClassicRules){0}
                                                   : classic->states.items[state].rules) {
    if (!equal(earlier->tapes[0].read, rule.tapes[0].read)) continue;
    warn_at(classic->arena, rule.place,
            "line %u has a rule for the same state and symbol, and that one is used",
            earlier->place.line);
    return true;
  }
  return false;
}

static void read_transition(Classic *classic, size_t state, const Node *node) {
  if (!yaml_expect(classic->arena, node, NODE_MAP, "a transition")) return;
  const char *target = yaml_get(node, "toState") ? "toState" : "to_state";
  ClassicRule rule = classic_rule(
      classic, declared_state(classic, member(classic, node, target, NODE_SCALAR)), node->place);
  rule.tapes[0].read = declared_symbol(classic, node, "read");
  rule.tapes[0].write = declared_symbol(classic, node, "write");
  rule.tapes[0].move = move_in(classic, member(classic, node, "action", NODE_SCALAR));
  if (!is_shadowed(classic, state, rule)) classic_set_rule(classic, state, rule);
}

static void read_ft_turing(Classic *classic) {
  Arena *arena = classic->arena;
  const Node *root = yaml_read(arena, classic->source, NOWHERE);
  if (yaml_get(root, "name")) classic->name = yaml_get(root, "name")->text;
  EACH (symbol, member(classic, root, "alphabet", NODE_LIST)->items) {
    check_symbol_limit(arena, classic->symbols.count, (*symbol)->place);
    PUSH(arena, classic->symbols,
         classic_symbol(classic, text_of(classic, *symbol), (*symbol)->place));
  }
  classic->blank = declared_symbol(classic, root, "blank");
  EACH (name, member(classic, root, "states", NODE_LIST)->items)
    classic_state(classic, text_of(classic, *name), (*name)->place);
  EACH (pair, member(classic, root, "transitions", NODE_MAP)->pairs) {
    const char *name = text_of(classic, pair->key);
    if (classic_find(classic, name) == NOT_FOUND)
      warn_at(arena, pair->key->place, "'%s' has transitions, but is not in \"states\"", name);
    classic_state(classic, name, pair->key->place);
  }
  classic->start = declared_state(classic, member(classic, root, "initial", NODE_SCALAR));
  EACH (name, member(classic, root, "finals", NODE_LIST)->items) {
    size_t state = declared_state(classic, *name);
    classic->states.items[state].halts = classic->states.items[state].accepts = true;
  }
  EACH (pair, member(classic, root, "transitions", NODE_MAP)->pairs) {
    size_t state = declared_state(classic, pair->key);
    if (!yaml_expect(arena, pair->value, NODE_LIST, "a state's transitions")) continue;
    EACH (transition, pair->value->items) read_transition(classic, state, *transition);
  }
}

const Format ft_turing_format = {
    .name = "ft_turing",
    .recognises = recognises,
    .read = read_ft_turing,
    .is_structured = true,
    .acceptance = ACCEPTS_IN_ENDS,
};
