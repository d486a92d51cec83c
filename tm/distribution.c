#include "tm/distribution.h"

#include "support/diagnostic.h"

typedef struct Node Node;

// From a node, by one of its choices, to the next choice or the end.
typedef struct {
  Node *end; // NULL until it is known
  uint64_t steps;
} Stretch;

typedef struct {
  Node *node;
  mpq_ptr probability;
  uint64_t steps; // the most of the paths that have merged into it
} Arrival;

struct Node {
  Configuration configuration; // first, so that its address is the node's
  const Rule *rule;            // if it chooses
  Stretch *stretches;          // one for each choice; NULL until the node is first left
  Arrival *arriving;           // what others of the same round merge into, or NULL
};

enum { STEPS_A_BEAT = 1 << 20 };

// The word is the same throughout, so it is left out.
static Text key_of(Arena *arena, const Machine *machine, const Configuration *configuration) {
  Text key = {.arena = arena};
  text_add_bytes(&key,
                 (const char *)(size_t[]){configuration->state, configuration->input_position},
                 2 * sizeof(size_t));
  for (const TapeContents *tape = configuration->tapes;
       tape < configuration->tapes + machine->tapes.count; tape++) {
    text_add_bytes(&key, (const char *)(size_t[]){tape->head, tape->length}, 2 * sizeof(size_t));
    text_add_bytes(&key, (const char *)tape->cells, tape->length * sizeof(Symbol));
  }
  return key;
}

const Configuration *distribution_intern(Distribution *distribution,
                                         const Configuration *configuration) {
  Arena *arena = distribution->arena;
  const Machine *machine = distribution->simulator->machine;
  Text key = key_of(arena, machine, configuration);
  void **slot = map_slot(&distribution->nodes, key.items, key.count);
  arena_release(arena, key.items);
  if (*slot) return *slot;
  if (distribution->nodes.count > distribution->most_nodes)
    fail(arena, STATUS_LIMIT, NOWHERE,
         "live state limit: after %s, the machine has more than %s to keep apart; --max-states "
         "raises the limit",
         counted(arena, distribution->steps, "step"),
         counted(arena, distribution->most_nodes, "configuration"));
  Node *node = *slot = NEW(arena, Node);
  node->configuration = *configuration;
  node->configuration.word = distribution->simulator->word;
  TapeContents *tapes = node->configuration.tapes =
      arena_copy(arena, configuration->tapes, machine->tapes.count, sizeof *tapes);
  for (size_t i = 0; i < machine->tapes.count; i++)
    tapes[i].cells = arena_copy(arena, tapes[i].cells, tapes[i].length, sizeof(Symbol));
  return *slot;
}

static const Rule *choosing_rule(const Simulator *simulator) {
  const Rule *rule = simulator_next_rule(simulator);
  return rule && rule->action.probability ? rule : NULL;
}

static Node *current_node(Distribution *distribution) {
  Arena *scratch = arena_child(distribution->arena);
  Configuration now = simulator_configuration(distribution->simulator, scratch);
  Node *node = (Node *)distribution_intern(distribution, &now);
  arena_free(scratch);
  node->rule = choosing_rule(distribution->simulator);
  distribution->cells = MAX(distribution->cells, simulator_cells(distribution->simulator));
  return node;
}

static void beat(const Distribution *distribution) {
  if (distribution->beat) distribution->beat(distribution->beat_data, distribution->steps);
}

// Simulates at most `left` steps of a stretch. If that is all of it, the stretch remembers.
static Stretch simulate_stretch(Distribution *distribution, const Node *from, const Action *choice,
                                Stretch *stretch, uint64_t left) {
  Simulator *simulator = distribution->simulator;
  simulator_load(simulator, &from->configuration);
  simulator->steps = choice != NULL;
  if (choice) simulator_apply(simulator, from->rule, choice);
  bool has_ended;
  while (
      !(has_ended = simulator_verdict(simulator) != VERDICT_UNKNOWN || choosing_rule(simulator)) &&
      simulator->steps < left) {
    simulator_run(simulator, simulator->steps + 1);
    if (simulator->steps % STEPS_A_BEAT == 0) beat(distribution);
  }
  distribution->simulated_steps += simulator->steps;
  distribution->simulated_stretches++;
  Stretch done = {current_node(distribution), simulator->steps};
  if (has_ended) *stretch = done;
  return done;
}

static void schedule(Distribution *distribution, Arrival arrival) {
  Arrival *copy = arena_resize(distribution->arena, NULL, sizeof *copy);
  *copy = arrival;
  queue_add(&distribution->arrivals,
            distribution->rounds_are_steps ? arrival.steps : distribution->round + 1, copy);
}

static void discard(Distribution *distribution, Arrival *arrival) {
  rational_free(distribution->rationals, arrival->probability);
  arena_release(distribution->arena, arrival);
}

static void leave(Distribution *distribution, Node *node, uint64_t limit) {
  Rationals *pool = distribution->rationals;
  size_t choices = 1;
  for (const Action *choice = node->rule ? node->rule->action.alternative : NULL;
       choice && !node->stretches; choice = choice->alternative)
    choices++;
  if (!node->stretches) node->stretches = NEW_ARRAY(distribution->arena, Stretch, choices);
  const Action *choice = node->rule ? &node->rule->action : NULL;
  Stretch *stretch = node->stretches;
  do {
    uint64_t left = limit - node->arriving->steps;
    Stretch gone = stretch->end && stretch->steps <= left
                       ? *stretch
                       : simulate_stretch(distribution, node, choice, stretch, left);
    mpq_ptr share = rational_one(pool);
    if (!distribution->only_explores)
      mpq_mul(share, node->arriving->probability,
              rational_constant(pool, choice ? choice->probability : "1"));
    schedule(distribution, (Arrival){gone.end, share, node->arriving->steps + gone.steps});
    stretch++;
  } while (choice && (choice = choice->alternative));
}

static Verdict verdict_of(const Distribution *distribution, const Configuration *configuration) {
  const Machine *machine = distribution->simulator->machine;
  if (!is_final_state(machine, configuration->state)) return VERDICT_UNKNOWN;
  return configuration->state == accept_state(machine) ? VERDICT_ACCEPT : VERDICT_REJECT;
}

static void settle(Distribution *distribution, Node *node, uint64_t limit) {
  Verdict verdict = verdict_of(distribution, &node->configuration);
  mpq_ptr total = verdict == VERDICT_ACCEPT ? distribution->accept : distribution->reject;
  mpq_ptr probability = node->arriving->probability;
  distribution->steps = MAX(distribution->steps, node->arriving->steps);
  if (node->arriving->steps == limit)
    PUSH(distribution->arena, distribution->at_limit,
         {&node->configuration, rational_copy(distribution->rationals, probability)});
  else if (verdict != VERDICT_UNKNOWN)
    mpq_add(total, total, probability);
  else if (!distribution->only_explores || !node->stretches)
    leave(distribution, node, limit);
  discard(distribution, node->arriving);
  node->arriving = NULL;
}

static void play_round(Distribution *distribution, uint64_t limit) {
  VECTOR(Node *) reached = {0};
  distribution->round = distribution->arrivals.items[0].time;
  while (queue_has_at(&distribution->arrivals, distribution->round)) {
    Arrival *arrival = queue_take(&distribution->arrivals).item, *kept = arrival->node->arriving;
    if (kept) {
      mpq_add(kept->probability, kept->probability, arrival->probability);
      kept->steps = MAX(kept->steps, arrival->steps);
      discard(distribution, arrival);
    } else {
      arrival->node->arriving = arrival;
      PUSH(distribution->arena, reached, arrival->node);
    }
  }
  EACH (node, reached) settle(distribution, *node, limit);
  arena_release(distribution->arena, reached.items);
  beat(distribution);
}

static void start_from(Distribution *distribution, Outcomes start) {
  EACH (outcome, start)
    schedule(distribution, (Arrival){(Node *)outcome->configuration,
                                     rational_copy(distribution->rationals, outcome->probability),
                                     distribution->steps});
}

// Paths that have made equally many choices merge, however many steps they took. That merges far
// more, but is right only if no path meets the limit. Otherwise it is undone.
static bool ends_before_limit(Distribution *distribution, Outcomes start, uint64_t limit) {
  Rationals *pool = distribution->rationals;
  uint64_t steps = distribution->steps;
  mpq_ptr accept = rational_copy(pool, distribution->accept);
  mpq_ptr reject = rational_copy(pool, distribution->reject);
  distribution->rounds_are_steps = false;
  start_from(distribution, start);
  while (distribution->arrivals.count && !distribution->at_limit.count)
    play_round(distribution, limit);
  if (!distribution->at_limit.count) return true;
  while (distribution->arrivals.count) discard(distribution, POP(distribution->arrivals).item);
  while (distribution->at_limit.count) rational_free(pool, POP(distribution->at_limit).probability);
  distribution->steps = steps;
  distribution->accept = accept;
  distribution->reject = reject;
  return false;
}

Distribution *distribution_new(Arena *arena, Simulator *start, size_t most_nodes) {
  Rationals *pool = rationals_new(arena);
  Distribution *distribution = NEW(arena, Distribution);
  *distribution = (Distribution){arena,
                                 pool,
                                 start,
                                 most_nodes,
                                 .nodes.arena = arena,
                                 .arrivals.arena = arena,
                                 .accept = rational_new(pool),
                                 .reject = rational_new(pool)};
  PUSH(arena, distribution->at_limit,
       {&current_node(distribution)->configuration, rational_one(pool)});
  return distribution;
}

void distribution_run(Distribution *distribution, uint64_t limit) {
  Outcomes start = distribution->at_limit;
  distribution->at_limit = (Outcomes){0};
  if (!ends_before_limit(distribution, start, limit)) {
    distribution->rounds_are_steps = true;
    start_from(distribution, start);
    while (distribution->arrivals.count) play_round(distribution, limit);
  }
  EACH (outcome, start) rational_free(distribution->rationals, outcome->probability);
  arena_release(distribution->arena, start.items);
}

void distribution_explore(Distribution *distribution, uint64_t limit) {
  Outcomes start = distribution->at_limit;
  distribution->at_limit = (Outcomes){0};
  distribution->only_explores = distribution->rounds_are_steps = true;
  start_from(distribution, start);
  while (distribution->arrivals.count) play_round(distribution, limit);
}

mpq_ptr distribution_of(const Distribution *distribution, Verdict verdict) {
  mpq_ptr total = rational_new(distribution->rationals);
  if (verdict != VERDICT_UNKNOWN)
    mpq_set(total, verdict == VERDICT_ACCEPT ? distribution->accept : distribution->reject);
  EACH (outcome, distribution->at_limit)
    if (verdict_of(distribution, outcome->configuration) == verdict)
      mpq_add(total, total, outcome->probability);
  return total;
}
