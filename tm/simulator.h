// The direct simulator: the machine's meaning, with no λ-term in sight.
#pragma once

#include "support/rational.h"
#include "tm/configuration.h"

typedef struct {
  Symbol *cells;
  size_t capacity, head;
  size_t first, last; // of the visited cells
} Tape;

// For each guess on a path, which choice it takes, counted from 0.
typedef VECTOR(uint32_t) Choices;

typedef struct {
  Arena *arena;
  const Machine *machine;
  Word word;
  Symbol *input; // between its markers
  size_t input_position, furthest_input_position;
  Tape *tapes;
  size_t state;
  uint64_t steps;
  size_t last_state;         // that the latest step left
  const Rule *last_rule;     // that it applied; NULL if none matched
  const Action *last_action; // of that rule
  uint64_t *rule_uses;       // by rule number
  Random random;             // picks one path of a probabilistic machine
  Rationals *rationals;
  Choices script;    // picks one path of a machine that guesses; after it come first choices
  size_t guesses;    // made so far
  size_t breakpoint; // a run stops on entering this state. Set it before the first, or leave it
  uint64_t slow_steps;
  struct Sprint *sprint; // made once those are many
} Simulator;

Simulator *simulator_new(Arena *arena, const Machine *machine, Word word);
Simulator *simulator_at(Arena *arena, const Machine *machine, const Configuration *start);
// These two share the input with the other.
Simulator *simulator_copy(Arena *arena, const Simulator *simulator);
Simulator *simulator_restarted(Arena *arena, const Simulator *simulator);

// Puts it in another configuration on the same word. Its counts go on.
void simulator_load(Simulator *simulator, const Configuration *configuration);
// One step, by one of the actions of the rule that matches.
void simulator_apply(Simulator *simulator, const Rule *rule, const Action *action);
// At most one cell past those that were visited.
void simulator_place_head(Simulator *simulator, Tape *tape, size_t head);

// Until the machine halts, or has made `max_steps` steps in all.
void simulator_run(Simulator *simulator, uint64_t max_steps);
// The same, but it stops before a rule that is not plain. Returns whether it did.
bool simulator_run_plainly(Simulator *simulator, uint64_t max_steps);

Verdict simulator_verdict(const Simulator *simulator);
uint64_t simulator_cells(const Simulator *simulator);
// It points into the simulator, and holds until the next step.
Configuration simulator_configuration(const Simulator *simulator, Arena *arena);
// Brings such a configuration up to date.
void simulator_show(const Simulator *simulator, Configuration *now);
// The rule that the next step would apply, or NULL.
const Rule *simulator_next_rule(const Simulator *simulator);
// Whether it has rejected because no rule matched.
static inline bool simulator_is_stuck(const Simulator *simulator) {
  return simulator->steps && !simulator->last_rule;
}
