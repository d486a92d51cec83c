// One rule: what it reads, and what it does.
#include "tm/spec/reader.h"

#include "support/limits.h"
#include "support/rational.h"
#include "tm/word.h"

#include <strings.h>

#define ACTION_KEYS "write", "input-head", "work-head", "output", "next"
static const char *const action_keys[] = {ACTION_KEYS};
static const char *const rule_keys[] = {"input", "work", ACTION_KEYS, "choose", "guess"};
static const char *const choice_keys[] = {"p", ACTION_KEYS};

static Symbol read_symbol(SpecReader *reader, const Scope *scope, const Alphabet *alphabet,
                          const Node *node) {
  const Machine *machine = reader->machine;
  const char *name = resolve_symbol_name(reader, scope, node);
  Symbol symbol = name ? alphabet_find(alphabet, name) : NO_SYMBOL;
  if (name && symbol == NO_SYMBOL)
    error_at(reader->arena, node->place, "the symbol '%s' is not in the %s alphabet (%s)%s", name,
             alphabet == &machine->input  ? "input"
             : alphabet == &machine->work ? "work"
                                          : "output",
             symbols_listed(reader->arena, alphabet, alphabet->names.count),
             alphabet == &machine->output && utf8_length(name) > 1
                 ? "; several symbols need a list, as in [0, 1]"
                 : "");
  return symbol;
}

static bool *read_set(SpecReader *reader, const Scope *scope, const Alphabet *alphabet,
                      const Node *node) {
  bool *set = NEW_ARRAY(reader->arena, bool, alphabet->names.count);
  bool is_list = node->kind == NODE_LIST;
  if (is_list && !node->items.count)
    error_at(reader->arena, node->place,
             "this list of symbols is empty, so the rule could never match");
  for (size_t i = 0; i < (is_list ? node->items.count : 1); i++) {
    Symbol symbol = read_symbol(reader, scope, alphabet, is_list ? node->items.items[i] : node);
    if (symbol != NO_SYMBOL) set[symbol] = true;
  }
  return set;
}

static Move read_move(SpecReader *reader, const Node *node) {
  static const char *const names[] = {"left", "stay", "right"};
  const char *name = node ? yaml_text(reader->arena, node, "a move") : NULL;
  if (!name) return MOVE_STAY;
  for (Move move = MOVE_LEFT; move <= MOVE_RIGHT; move++)
    if (!strcasecmp(name, names[move + 1]) ||
        (*name && !name[1] && !strncasecmp(name, names[move + 1], 1)))
      return move;
  error_at(reader->arena, node->place, "'%s' is not a move; the moves are left, right and stay%s",
           name, suggestion(reader->arena, name, names, LENGTH(names)));
  return MOVE_STAY;
}

typedef struct {
  const Node *of_tape[MAX_TAPES];
} PerTape;

// `work: {i: 0, j: 1}`, or just `work: 0` where there is one tape.
static PerTape per_tape(SpecReader *reader, const Scope *scope, const Node *rule, const char *key) {
  PerTape values = {{NULL}};
  const Node *node = yaml_get(rule, key);
  Strings names = scope->tape_names;
  if (!node) return values;
  if (!names.count)
    error_at(reader->arena, node->place, "`%s` needs a work tape, and this routine has no `tapes`",
             key);
  else if (node->kind != NODE_MAP && names.count == 1)
    values.of_tape[unbox_index(map_string_get(&scope->tapes, names.items[0]))] = node;
  else if (node->kind != NODE_MAP)
    error_at(reader->arena, node->place,
             "with several tapes, `%s` must name them, as in `%s: {%s: …}`", key, key,
             names.items[0]);
  else
    EACH (pair, node->pairs) {
      size_t tape = resolve_tape(reader, scope, pair->key);
      if (tape != NOT_FOUND) values.of_tape[tape] = pair->value;
    }
  return values;
}

static Word read_output(SpecReader *reader, const Scope *scope, const Node *node) {
  Machine *machine = reader->machine;
  const Node *list = node->kind == NODE_LIST ? node : NULL;
  size_t count = list ? list->items.count : 1;
  Word output = {NEW_ARRAY(reader->arena, Symbol, count), count};
  for (size_t i = 0; i < count; i++)
    output.symbols[i] =
        read_symbol(reader, scope, &machine->output, list ? list->items.items[i] : node);
  if (!reader->first_output.source) reader->first_output = node->place;
  machine->has_output = true;
  machine->longest_output = MAX(machine->longest_output, count);
  return output;
}

static void read_action(SpecReader *reader, const Scope *scope, const Node *node, Action *action) {
  const Machine *machine = reader->machine;
  PerTape writes = per_tape(reader, scope, node, "write"),
          moves = per_tape(reader, scope, node, "work-head");
  for (size_t i = 0; i < machine->tapes.count; i++) {
    if (writes.of_tape[i])
      action->tapes[i].write = read_symbol(reader, scope, &machine->work, writes.of_tape[i]);
    action->tapes[i].move = read_move(reader, moves.of_tape[i]);
  }
  if (yaml_get(node, "output"))
    action->output = read_output(reader, scope, yaml_get(node, "output"));
  action->input_move = read_move(reader, yaml_get(node, "input-head"));
  if (yaml_get(node, "next")) action->next = resolve_state(reader, scope, yaml_get(node, "next"));
}

static const char *read_probability(SpecReader *reader, const Node *choice) {
  const Node *node = yaml_get(choice, "p");
  const char *text = node ? yaml_text(reader->arena, node, "a probability") : NULL;
  const char *value = text ? rational_canonical(reader->arena, text, strlen(text)) : NULL;
  if (!node) error_at(reader->arena, choice->place, "this choice has no probability `p`");
  if (text && !value)
    error_at(reader->arena, node->place, "a probability is a number such as 1/3 or 0.25, not '%s'",
             text);
  return value;
}

static const char *const branching_keys[] = {[CHOOSES] = "choose", [GUESSES] = "guess"};

static bool may_branch(SpecReader *reader, const Node *node, Branching kind) {
  const char *key = branching_keys[kind];
  const Node *choices = yaml_get(node, key);
  Machine *machine = reader->machine;
  EACH (pair, node->pairs)
    if (is_among(pair->key->text, action_keys, LENGTH(action_keys)))
      error_at(reader->arena, pair->key->place,
               "`%s` cannot stand beside `%s`; give it in each choice", pair->key->text, key);
  if (!machine->branching) machine->branching = kind, reader->first_branching = choices->place;
  if (machine->branching != kind)
    error_at(reader->arena, choices->place,
             "a machine cannot mix `guess` and `choose`, and line %u has `%s`: it is either "
             "nondeterministic or probabilistic",
             reader->first_branching.line, branching_keys[machine->branching]);
  if (kind == GUESSES && choices->kind == NODE_LIST && !choices->items.count)
    error_at(reader->arena, choices->place,
             "there is nothing to guess from; to give up, use `next: reject`");
  return yaml_expect(reader->arena, choices, NODE_LIST, format(reader->arena, "`%s`", key));
}

static Action read_choice(SpecReader *reader, const Scope *scope, const Node *choice, size_t state,
                          Branching kind) {
  Action action = idle_action(reader->machine, state);
  if (!yaml_expect(reader->arena, choice, NODE_MAP, "a choice")) return action;
  if (kind == GUESSES && yaml_get(choice, "p"))
    error_at(reader->arena, yaml_get(choice, "p")->place,
             "a guess has no probability; with `p`, use `choose`");
  yaml_check_keys(reader->arena, choice, choice_keys, LENGTH(choice_keys), "a choice");
  read_action(reader, scope, choice, &action);
  action.weight = kind == GUESSES ? "1" : read_probability(reader, choice);
  return action;
}

// A choice of probability 0 is checked, and then left out.
static void read_choices(SpecReader *reader, const Scope *scope, const Node *node, Rule *rule,
                         Branching kind) {
  if (!may_branch(reader, node, kind)) return;
  Arena *scratch = arena_child(reader->arena);
  Rationals *pool = rationals_new(scratch);
  mpq_ptr total = rational_new(pool);
  bool all_read = true;
  Action *last = NULL;
  EACH (choice, yaml_get(node, branching_keys[kind])->items) {
    Action action = read_choice(reader, scope, *choice, rule->state, kind);
    all_read &= action.weight != NULL;
    if (!action.weight || equal(action.weight, "0")) continue;
    mpq_add(total, total, rational_constant(pool, action.weight));
    last = last ? (last->alternative = NEW(reader->arena, Action)) : &rule->action;
    *last = action;
  }
  if (kind == CHOOSES && all_read && mpq_cmp_ui(total, 1, 1))
    error_at(reader->arena, node->place, "these probabilities sum to %s, not 1",
             rational_text(scratch, total));
  arena_free(scratch);
}

// The input head must stay between the markers.
static void keep_from_marker(SpecReader *reader, Rule *rule, const Node *input, Move move) {
  const Machine *machine = reader->machine;
  if (!rule_moves_input(rule, move)) return;
  Symbol marker = move == MOVE_LEFT ? left_marker(machine) : right_marker(machine);
  if (input && rule->input[marker])
    error_at(reader->arena, input->place,
             "this rule steps past the end marker: it reads '%s' and moves the input head %s",
             machine->input.names.items[marker], move == MOVE_LEFT ? "left" : "right");
  bool *narrowed = NEW_ARRAY(reader->arena, bool, machine->input.names.count);
  for (size_t i = 0; i < machine->input.names.count; i++)
    narrowed[i] = i != marker && set_holds(rule->input, i);
  rule->input = narrowed;
}

void read_rule(SpecReader *reader, const Scope *scope, size_t state, const Node *node) {
  if (!yaml_expect(reader->arena, node, NODE_MAP, "a rule")) return;
  if (yaml_get(node, "call")) {
    error_at(
        reader->arena, node->place,
        "a call is a whole state, not one of its rules: write `name: {call: …}`, with no `- `");
    return;
  }
  yaml_check_keys(reader->arena, node, rule_keys, LENGTH(rule_keys), "a rule");
  Machine *machine = reader->machine;
  Rule *rule = machine_add_rule(machine, state, node->place);
  rule->is_supplied = scope->routine && scope->routine->is_built_in;
  const Node *input = yaml_get(node, "input");
  if (input) rule->input = read_set(reader, scope, &machine->input, input);
  PerTape reads = per_tape(reader, scope, node, "work");
  for (size_t i = 0; i < machine->tapes.count; i++)
    if (reads.of_tape[i]) rule->work[i] = read_set(reader, scope, &machine->work, reads.of_tape[i]);
  if (yaml_get(node, "choose")) read_choices(reader, scope, node, rule, CHOOSES);
  if (yaml_get(node, "guess")) read_choices(reader, scope, node, rule, GUESSES);
  if (!yaml_get(node, "choose") && !yaml_get(node, "guess"))
    read_action(reader, scope, node, &rule->action);
  keep_from_marker(reader, rule, input, MOVE_LEFT);
  keep_from_marker(reader, rule, input, MOVE_RIGHT);
}
