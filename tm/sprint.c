#include "tm/sprint.h"

#include "support/limits.h"

typedef struct {
  Symbol *at, *first, *last; // the latter two are the ends of what has been visited
} Head;

typedef struct {
  SymbolSet set;
  const Head *head;
} Test;

typedef struct {
  Head *head;
  Symbol write;
  int16_t move;
} Change;

// A state's rules lie side by side. After them comes one that always matches, and has no `next`.
typedef struct Shortcut Shortcut;
struct Shortcut {
  const Test *tests, *tests_end;
  const Change *changes, *changes_end;
  const Shortcut *next; // the first rule of the next state
  const Rule *rule;
  uint64_t *uses;
};

struct Sprint {
  Simulator *simulator;
  Head heads[MAX_TAPES + 1];
  Shortcut **first_rules; // by state
};

static Shortcut shortcut_for(Sprint *sprint, const Rule *rule) {
  Simulator *simulator = sprint->simulator;
  const Machine *machine = simulator->machine;
  Test tests[MAX_TAPES + 1];
  Change changes[MAX_TAPES + 1];
  size_t tested = 0, changed = 0, tapes = machine->tapes.count;
  for (size_t head = 0; head <= tapes; head++) {
    SymbolSet set = rule_reads(machine, rule, head);
    TapeAction action = action_of_head(machine, &rule->action, head);
    if (set) tests[tested++] = (Test){set, &sprint->heads[head]};
    if (action.write != NO_SYMBOL || action.move != MOVE_STAY)
      changes[changed++] = (Change){&sprint->heads[head], action.write, (int16_t)action.move};
  }
  bool goes_on =
      rule_is_plain(rule) && !rule_is_idle(machine, rule) && rule->state != simulator->breakpoint;
  Shortcut shortcut = {.tests = arena_copy(simulator->arena, tests, tested, sizeof *tests),
                       .changes = arena_copy(simulator->arena, changes, changed, sizeof *changes),
                       .next = goes_on ? sprint->first_rules[rule->action.next] : NULL,
                       .rule = rule,
                       .uses = &simulator->rule_uses[rule->number]};
  shortcut.tests_end = shortcut.tests + tested;
  shortcut.changes_end = shortcut.changes + changed;
  return shortcut;
}

Sprint *sprint_new(Simulator *simulator) {
  const Machine *machine = simulator->machine;
  Sprint *sprint = NEW(simulator->arena, Sprint);
  sprint->simulator = simulator;
  sprint->first_rules = NEW_ARRAY(simulator->arena, Shortcut *, machine->states.count);
  for (size_t state = 0; state < machine->states.count; state++)
    sprint->first_rules[state] =
        NEW_ARRAY(simulator->arena, Shortcut, machine->states.items[state].rules.count + 1);
  for (size_t state = 0; state < machine->states.count; state++) {
    Shortcut *shortcut = sprint->first_rules[state];
    EACH (rule, machine->states.items[state].rules) *shortcut++ = shortcut_for(sprint, rule);
  }
  return sprint;
}

static void take_heads(Sprint *sprint) {
  const Simulator *simulator = sprint->simulator;
  Head *head = sprint->heads;
  for (const Tape *tape = simulator->tapes;
       tape < simulator->tapes + simulator->machine->tapes.count; tape++)
    *head++ = (Head){tape->cells + tape->head, tape->cells + tape->first, tape->cells + tape->last};
  *head = (Head){simulator->input + simulator->input_position, simulator->input,
                 simulator->input + simulator->word.length + 1};
}

static inline const Shortcut *matching(const Shortcut *shortcut) {
  for (const Test *test = shortcut->tests; test != shortcut->tests_end;)
    test = test->set[*test->head->at] ? test + 1 : (++shortcut)->tests;
  return shortcut;
}

void sprint_run(Sprint *sprint, uint64_t max_steps) {
  Simulator *simulator = sprint->simulator;
  size_t tapes = simulator->machine->tapes.count;
  take_heads(sprint);
  const Head *input = &sprint->heads[tapes];
  const Symbol *furthest = simulator->input + simulator->furthest_input_position;
  const Shortcut *state = sprint->first_rules[simulator->state], *latest = NULL;
  uint64_t steps = simulator->steps;
  for (bool is_inside = true; is_inside && steps < max_steps; steps++) {
    const Shortcut *shortcut = matching(state);
    if (!shortcut->next) break;
    for (const Change *change = shortcut->changes; change != shortcut->changes_end; change++) {
      Head *head = change->head;
      if (change->write != NO_SYMBOL) *head->at = change->write;
      head->at += change->move;
      is_inside &= head->first <= head->at && head->at <= head->last;
    }
    furthest = MAX(furthest, input->at);
    ++*shortcut->uses;
    state = shortcut->next;
    latest = shortcut;
  }
  if (!latest) return;
  simulator->steps = steps;
  simulator->last_rule = latest->rule;
  simulator->last_action = &latest->rule->action;
  simulator->last_state = latest->rule->state;
  simulator->state = latest->rule->action.next;
  simulator->input_position = (size_t)(input->at - simulator->input);
  simulator->furthest_input_position = (size_t)(furthest - simulator->input);
  for (size_t i = 0; i < tapes; i++)
    simulator_place_head(simulator, &simulator->tapes[i],
                         (size_t)(sprint->heads[i].at - simulator->tapes[i].cells));
}
