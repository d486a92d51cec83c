// turingmachine.io: YAML with `blank`, `start state` and `table`, bare or wrapped in an export.
#include "tm/import/classic.h"

#include <ctype.h>

// The site's YAML reader knows these as null too.
static bool is_null(const Node *node) {
  return yaml_is_empty(node) ||
         (node->is_plain && (equal(node->text, "~") || equal(node->text, "null")));
}

static const char *one_character(Classic *classic, const Node *node, const char *what) {
  const char *text = yaml_text(classic->arena, node, what);
  if (text && utf8_length(text) != 1)
    error_at(classic->arena, node->place, "%s must be one character, not '%s'", what, text);
  return text;
}

static size_t declared_state(Classic *classic, const Node *node) {
  const char *name = yaml_text(classic->arena, node, "a state's name");
  size_t state = name ? unbox_index(map_string_get(&classic->state_indices, name)) : 0;
  if (state != NOT_FOUND) return state;
  error_at(classic->arena, node->place,
           "undefined state '%s'; every state must be in `table`, even one that halts", name);
  return 0;
}

static bool is_direction(const char *text, Move *move) {
  *move = equal(text, "L") ? MOVE_LEFT : equal(text, "R") ? MOVE_RIGHT : MOVE_STAY;
  return *move != MOVE_STAY || equal(text, "N");
}

// L, R, a synonym, or {write: s, L: state}
static ClassicRule read_instruction(Classic *classic, size_t state, Pair entry,
                                    const Node *synonyms) {
  static const char *const keys[] = {"write", "L", "R", "N"};
  ClassicRule rule = classic_rule(classic, state, entry.key->place);
  const Node *node = entry.value;
  if (node->kind == NODE_SCALAR && !is_direction(node->text, &rule.tapes->move) &&
      yaml_get(synonyms, node->text))
    node = yaml_get(synonyms, node->text);
  if (node->kind != NODE_MAP) {
    if (!is_direction(node->text, &rule.tapes->move))
      error_at(classic->arena, node->place,
               "an instruction is L, R, a synonym, or a map such as {write: 0, L: state}");
    return rule;
  }
  yaml_check_keys(classic->arena, node, keys, LENGTH(keys), "an instruction");
  size_t directions = 0;
  EACH (pair, node->pairs) {
    Move move;
    if (equal(pair->key->text, "write"))
      rule.tapes->write = one_character(classic, pair->value, "the symbol to write");
    if (!is_direction(pair->key->text, &move)) continue;
    directions++;
    rule.tapes->move = move;
    if (!is_null(pair->value)) rule.next = declared_state(classic, pair->value);
  }
  if (directions != 1)
    error_at(classic->arena, node->place, "an instruction needs exactly one of L and R");
  return rule;
}

// The site joins a list with commas and splits it again, so two commas in a row are a comma.
static Strings symbols_of(Classic *classic, const Node *key) {
  Strings parts = {0}, symbols = {0};
  for (size_t i = 0; i < (key->kind == NODE_LIST ? key->items.count : 1); i++) {
    const char *text =
        yaml_text(classic->arena, key->kind == NODE_LIST ? key->items.items[i] : key, "a symbol");
    if (text) PUSH(classic->arena, parts, text);
  }
  for (const char *at = join(classic->arena, parts.items, parts.count, ","); *at;) {
    size_t length = MAX(strcspn(at, ","), 1);
    PUSH(classic->arena, symbols, copy_string(classic->arena, at, length));
    at += length + (at[length] == ',');
  }
  return symbols;
}

// Where keys overlap the last wins, in JavaScript's order, which puts numbers first.
static void read_state(Classic *classic, size_t state, const Node *node, const Node *synonyms) {
  classic->states.items[state].halts = is_null(node);
  if (is_null(node) || !yaml_expect(classic->arena, node, NODE_MAP, "a state")) return;
  for (int numbers = 1; numbers >= 0; numbers--) {
    EACH (entry, node->pairs) {
      Strings symbols = symbols_of(classic, entry->key);
      if ((symbols.count == 1 && isdigit((uint8_t)*symbols.items[0])) != numbers) continue;
      ClassicRule instruction = read_instruction(classic, state, *entry, synonyms);
      EACH (symbol, symbols) {
        ClassicRule rule = classic_rule(classic, instruction.next, instruction.place);
        rule.tapes[0] = instruction.tapes[0];
        rule.tapes[0].read = *symbol;
        if (utf8_length(*symbol) == 1)
          classic_set_rule(classic, state, rule);
        else
          warn_at(classic->arena, rule.place, "'%s' is not one character, so it never matches",
                  *symbol);
      }
    }
  }
}

// Other sites extend the format, and to ignore their keys would misread the machine.
static void check_top_level(Arena *arena, const Node *root) {
  static const char *const known[] = {"name",  "blank",    "start state", "table",
                                      "input", "synonyms", "positions"};
  static const char *const foreign[] = {"tapes",        "type",    "accept state", "accept states",
                                        "start states", "epsilon", "wild"};
  EACH (pair, root->pairs) {
    const char *key = pair->key->text;
    if (is_among(key, foreign, LENGTH(foreign)))
      error_at(arena, pair->key->place,
               "`%s` belongs to an extension of turingmachine.io's format, which is not supported",
               key);
    else if (!is_among(key, known, LENGTH(known)))
      warn_at(arena, pair->key->place, "turingmachine.io ignores the key '%s', and so does tmc%s",
              key, suggestion(arena, key, known, LENGTH(known)));
  }
  for (size_t i = 1; i <= 3; i++)
    if (yaml_is_empty(yaml_get(root, known[i])))
      error_at(arena, root->place, "a turingmachine.io machine needs `%s`", known[i]);
  stop_on_errors(arena);
}

// In a `|` block, errors can point into the file itself.
static const Node *read_embedded(Arena *arena, const Source *source, const Node *code) {
  if (!yaml_expect(arena, code, NODE_SCALAR, "`source code`")) stop_on_errors(arena);
  const Source *inner =
      source_from_string(arena, format(arena, "%s (source code)", source->name), code->text);
  Strings outer_lines = source_lines(arena, source), inner_lines = source_lines(arena, inner);
  Place origin = NOWHERE;
  for (size_t i = 0; code->is_literal && !origin.source && i < inner_lines.count &&
                     code->place.line + i < outer_lines.count;
       i++) {
    size_t outer = strlen(outer_lines.items[code->place.line + i]),
           own = strlen(inner_lines.items[i]);
    if (own && outer >= own)
      origin = (Place){source, code->place.line + 1, (uint32_t)(outer - own) + 1};
  }
  return yaml_read(arena, inner, origin);
}

Classic *read_turingmachine_io(Arena *arena, const Source *source, const Node *root) {
  Classic *classic = classic_new(arena, source, "turingmachine.io", NULL);
  if (yaml_get(root, "name")) classic->name = yaml_get(root, "name")->text;
  if (yaml_get(root, "source code"))
    root = read_embedded(arena, source, yaml_get(root, "source code"));
  check_top_level(arena, root);
  classic->blank = one_character(classic, yaml_get(root, "blank"), "the blank");
  if (!is_null(yaml_get(root, "input")))
    classic->input = yaml_text(arena, yaml_get(root, "input"), "the input");

  const Node *table = yaml_get(root, "table");
  yaml_expect(arena, table, NODE_MAP, "`table`");
  EACH (state, table->pairs)
    if (yaml_text(arena, state->key, "a state's name"))
      classic_state(classic, state->key->text, state->key->place);
  EACH (state, table->pairs) {
    size_t index = unbox_index(map_string_get(&classic->state_indices, state->key->text));
    if (index != NOT_FOUND) read_state(classic, index, state->value, yaml_get(root, "synonyms"));
  }
  classic->start = declared_state(classic, yaml_get(root, "start state"));
  return classic;
}
