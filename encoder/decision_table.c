// The transition table for any number of work tapes. The product of all that the heads can see
// would be too large, so `step` branches on the state first, and then only on what that state's
// rules read: on each such tape in turn, and last on the input, which is dear to read.
//
// A configuration is ⟨i,n,l1,a1,r1,…,lk,ak,rk,q⟩, or has other fields for i and n. Every node of
// the decision tree is a closed term that takes x, k and all those fields but q.
#include "encoder/tapes.h"

#include "support/limits.h"

typedef struct {
  Builder *builder;
  const InputTape *input;
  const char *fields;       // "i n l1 a1 r1 …"
  Map nodes[MAX_TAPES + 1]; // by the head that they read, and then by the rules still in play
  size_t node_count;
} Table;

// A term with a hole, in which the fields have new values.
typedef struct {
  Text before, fields;
  const char *after;
} Update;

static void update_with(Update *update, const char *combinator, const char *results,
                        const char *arguments) {
  text_format(&update->before, "%s (λ%s. ", combinator, results);
  update->after = format(update->before.arena, ") %s%s", arguments, update->after);
}

static void update_input(const InputTape *input, Update *update, Move move) {
  const InputMove *how = move == MOVE_LEFT ? &input->left : &input->right;
  if (move != MOVE_STAY)
    update_with(update, how->combinator, input->changed_fields, how->arguments);
  text_add(&update->fields, move == MOVE_STAY ? input->fields : input->moved_fields);
}

static void update_tape(Builder *builder, Update *update, size_t t, TapeAction action) {
  Arena *scratch = builder->scratch;
  const char *symbol = action.write == NO_SYMBOL
                           ? format(scratch, "a%zu", t)
                           : format(scratch, "work_%s", builder->work_labels[action.write]);
  const char *tape = format(scratch, "l%zu %s r%zu", t, symbol, t);
  if (action.move != MOVE_STAY) {
    const char *moved = format(scratch, "l%zu' a%zu' r%zu'", t, t, t);
    update_with(update, action.move == MOVE_LEFT ? "left_work" : "right_work", moved, tape);
    tape = moved;
  }
  text_format(&update->fields, " %s", tape);
}

// succ (λn'. left (λl1' a1' r1'. … x k ⟨i,n',l1',a1',r1',…,q'⟩) l1 ⌈a'⌉ r1) n
static const char *action_text(Table *table, const Action *action) {
  Builder *builder = table->builder;
  Update update = {{.arena = builder->scratch}, {.arena = builder->scratch}, ""};
  update_input(table->input, &update, action->input_move);
  for (size_t i = 0; i < builder->machine->tapes.count; i++)
    update_tape(builder, &update, i + 1, action->tapes[i]);
  return format(builder->scratch, "%sx k (λc. c %s state_%s)%s", text_string(&update.before),
                update.fields.items, builder->state_labels[action->next], update.after);
}

static const char *leaf(Table *table, const Rule *rule) {
  Builder *builder = table->builder;
  size_t position = (size_t)(rule - builder->machine->states.items[rule->state].rules.items) + 1;
  const char *name =
      format(builder->scratch, "C_%s_%zu", builder->state_labels[rule->state], position);
  if (is_defined(builder, name)) return name;
  Text sum = {.arena = builder->scratch};
  EACH_ACTION (action, rule) {
    const char *entry = format(builder->scratch, "(λx k %s. %s)", table->fields,
                               after_output(builder, action->output, action_text(table, action)));
    if (!action->weight) return define(builder, name, "%s", entry);
    add_summand(&sum, action, entry);
  }
  return define(builder, name, "%s", text_string(&sum));
}

static const char *node(Table *table, Rules rules, size_t head);

static const char *branches(Table *table, Rules rules, size_t head) {
  const Machine *machine = table->builder->machine;
  Arena *scratch = table->builder->scratch;
  size_t symbols = head_alphabet(machine, head)->names.count;
  count_table_entries(table->builder, symbols);
  Text text = {.arena = scratch};
  Rules matching = {0};
  for (size_t symbol = 0; symbol < symbols; symbol++) {
    matching.count = 0;
    EACH (rule, rules) {
      if (!set_holds(rule_reads(machine, *rule, head), symbol)) continue;
      PUSH(scratch, matching, *rule);
      if (rule_reads_none_from(machine, *rule, head + 1)) break;
    }
    text_format(&text, "%s ", node(table, matching, head + 1));
  }
  arena_release(scratch, matching.items);
  return format(scratch, "%sx k %s", text_string(&text), table->fields);
}

// λx k fields. a1 T_0 … T__ x k fields                          to read a tape
// λx k fields. lookup (λb. b T_0 … T_$ x k fields) n i          to read the input
// The recursion is no deeper than the number of tapes.
static const char *node(Table *table, Rules rules, size_t head) {
  Builder *builder = table->builder;
  const Machine *machine = builder->machine;
  if (!rules.count) return "stuck";
  if (rule_reads_none_from(machine, rules.items[0], head)) return leaf(table, rules.items[0]);
  for (bool is_read = false; !is_read; head += !is_read)
    EACH (rule, rules) is_read |= rule_reads(machine, *rule, head) != NULL;

  Map *known = &table->nodes[head];
  const char *name = map_get(known, rules.items, rules.count * sizeof(Rule *));
  if (name) return name;
  const char *cases = branches(table, rules, head);
  name = format(builder->scratch, "T_%s_%zu", builder->state_labels[rules.items[0]->state],
                ++table->node_count);
  if (head < machine->tapes.count)
    define(builder, name, "λx k %s. a%zu %s", table->fields, head + 1, cases);
  else
    define(builder, name, "λx k %s. %s%s%s", table->fields, table->input->read_before, cases,
           table->input->read_after);
  *map_slot(known, rules.items, rules.count * sizeof(Rule *)) = (void *)name;
  return name;
}

static const char *state_entry(Table *table, size_t state) {
  Builder *builder = table->builder;
  const char *label = builder->state_labels[state];
  if (is_final_state(builder->machine, state))
    return define(builder, format(builder->scratch, "C_%s", label),
                  "λx k %s. k (λc. c %s state_%s)", table->fields, table->fields, label);
  Rules rules = {0};
  EACH (rule, builder->machine->states.items[state].rules) PUSH(builder->scratch, rules, rule);
  table->node_count = 0;
  return node(table, rules, 0);
}

void define_decision_table(Builder *builder) {
  const Machine *machine = builder->machine;
  Text fields = {.arena = builder->scratch}, blank_tapes = fields, entries = fields;
  Table table = {.builder = builder, .input = define_input_tape(builder)};
  text_add(&fields, table.input->fields);
  for (size_t t = 1; t <= machine->tapes.count; t++) {
    text_format(&fields, " l%zu a%zu r%zu", t, t, t);
    text_format(&blank_tapes, " empty_work work_%s empty_work",
                builder->work_labels[blank_symbol(machine)]);
  }
  table.fields = fields.items;
  for (size_t head = 0; head < LENGTH(table.nodes); head++)
    table.nodes[head].arena = builder->scratch;

  define_moves(builder, "work", builder->work_labels, machine->work.names.count);
  define(builder, "stuck", "λx k %s. x k (λc. c %s state_%s)", table.fields, table.fields,
         builder->state_labels[reject_state(machine)]);
  for (size_t state = 0; state < machine->states.count; state++)
    text_format(&entries, "%s ", state_entry(&table, state));
  define(builder, "step", "λx k C. C (λ%s q. q %sx k %s)", table.fields, entries.items,
         table.fields);
  define(builder, "start", "λk %s. k (λc. c %s%s state_%s)", table.input->fields,
         table.input->fields, blank_tapes.items, builder->state_labels[machine->start]);
  define(builder, "init", "λk i. load (λ%s. start k %s) i", table.input->fields,
         table.input->fields);
  define_final(builder, table.fields);
}
