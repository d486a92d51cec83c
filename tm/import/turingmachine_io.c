// turingmachine.io: YAML with `blank`, `start state` and `table`, bare or wrapped in an export.
#include "tm/import/formats.h"
#include "tm/import/lines.h"
#include "tm/yaml_tree.h"

#include <ctype.h>
#include <stdlib.h>

static bool recognises(Arena *scratch, const Source *source) {
  (void)scratch;
  return mentions_key(source, "start state") || mentions_key(source, "source code") ||
         (mentions_key(source, "table") && mentions_key(source, "blank") &&
          !mentions_key(source, "states"));
}

// The site's YAML reader knows these as null too.
static bool is_null(const Node *node) {
  static const char *const nulls[] = {"~", "null", "Null", "NULL"};
  return yaml_is_empty(node) || (node->is_plain && is_among(node->text, nulls, LENGTH(nulls)));
}

// It also reads numbers and booleans, and the site spells them again: 01 is 1, and True is true.
static const char *respelled(Arena *arena, const Node *node) {
  static const char *const trues[] = {"True", "TRUE"}, *const falses[] = {"False", "FALSE"};
  const char *text = node->text;
  if (!node->is_plain) return text;
  if (is_among(text, trues, LENGTH(trues))) return "true";
  if (is_among(text, falses, LENGTH(falses))) return "false";
  char *end;
  long number = strtol(text, &end, 0);
  if (*end == '.' && *text != '0') end += 1 + strspn(end + 1, "0");
  return *text && !*end && strlen(text) < 16 ? format(arena, "%ld", number) : text;
}

static const char *one_character(Classic *classic, const Node *node, const char *what) {
  const char *text = yaml_text(classic->arena, node, what);
  if (text && utf8_length(text) != 1) text = respelled(classic->arena, node);
  if (text && utf8_length(text) != 1)
    error_at(classic->arena, node->place, "%s must be one character, not '%s'", what, text);
  return text;
}

static size_t declared_state(Classic *classic, const Node *table, const Node *node) {
  const char *name = yaml_text(classic->arena, node, "a state's name");
  size_t state = name ? classic_find(classic, name) : 0;
  if (state != NOT_FOUND) return state;
  name = respelled(classic->arena, node);
  EACH (pair, arena_context(classic->arena)->error_count ? (Node){0}.pairs : table->pairs) {
    if (!equal(respelled(classic->arena, pair->key), name)) continue;
    state = classic_find(classic, pair->key->text);
    *map_string_slot(&classic->state_indices, node->text) = box_index(state);
    classic->states.items[state].shown_as = name;
    return state;
  }
  error_at(classic->arena, node->place,
           "undefined state '%s'; every state must be in `table`, even one that halts", node->text);
  return 0;
}

static bool is_direction(const char *text, Move *move) {
  *move = equal(text, "L") ? MOVE_LEFT : equal(text, "R") ? MOVE_RIGHT : MOVE_STAY;
  return *move != MOVE_STAY || equal(text, "N");
}

// L, R, a synonym, or {write: s, L: state}
static ClassicRule read_instruction(Classic *classic, size_t state, Pair entry, const Node *root) {
  const Node *synonyms = yaml_get(root, "synonyms");
  static const char *const keys[] = {"write", "L", "R", "N"};
  ClassicRule rule = classic_rule(classic, state, entry.key->place);
  const Node *node = entry.value;
  if (node->kind == NODE_SCALAR && !equal(node->text, "L") && !equal(node->text, "R") &&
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
    if (!is_null(pair->value))
      rule.next = declared_state(classic, yaml_get(root, "table"), pair->value);
  }
  if (directions != 1)
    error_at(classic->arena, node->place, "an instruction needs exactly one of L and R");
  return rule;
}

// The site joins a list with commas and splits it again, so two commas in a row are a comma.
static Strings symbols_of(Classic *classic, const Node *key) {
  Strings parts = {0}, symbols = {0};
  for (size_t i = 0; i < (key->kind == NODE_LIST ? key->items.count : 1); i++) {
    const Node *part = key->kind == NODE_LIST ? key->items.items[i] : key;
    if (yaml_text(classic->arena, part, "a symbol"))
      PUSH(classic->arena, parts, respelled(classic->arena, part));
  }
  for (const char *at = join(classic->arena, parts.items, parts.count, ","); *at;) {
    size_t length = MAX(strcspn(at, ","), 1);
    PUSH(classic->arena, symbols, copy_string(classic->arena, at, length));
    at += length + (at[length] == ',');
  }
  return symbols;
}

// Where keys overlap the last wins, in JavaScript's order, which puts numbers first.
static void read_state(Classic *classic, size_t state, const Node *node, const Node *root) {
  classic->states.items[state].halts = is_null(node);
  if (node->kind == NODE_LIST && !node->items.count) return;
  if (is_null(node) || !yaml_expect(classic->arena, node, NODE_MAP, "a state")) return;
  for (int numbers = 1; numbers >= 0; numbers--) {
    EACH (entry, node->pairs) {
      Strings symbols = symbols_of(classic, entry->key);
      if ((symbols.count == 1 && isdigit((uint8_t)*symbols.items[0])) != numbers) continue;
      ClassicRule instruction = read_instruction(classic, state, *entry, root);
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
  return yaml_read_laxly(arena, inner, code->is_literal ? yaml_text_origin(code) : NOWHERE);
}

static void read_turingmachine_io(Classic *classic) {
  Arena *arena = classic->arena;
  const Node *root = yaml_read_laxly(arena, classic->source, NOWHERE);
  if (yaml_get(root, "name")) classic->name = yaml_get(root, "name")->text;
  if (yaml_get(root, "source code"))
    root = read_embedded(arena, classic->source, yaml_get(root, "source code"));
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
    size_t index = classic_find(classic, state->key->text);
    if (index != NOT_FOUND) read_state(classic, index, state->value, root);
  }
  classic->start = declared_state(classic, table, yaml_get(root, "start state"));
}

const Format turingmachine_io_format = {
    .name = "turingmachine.io",
    .recognises = recognises,
    .read = read_turingmachine_io,
    .is_structured = true,
};
