#include "tm/distribution.h"

#include "support/diagnostic.h"
#include "tm/loop.h"

typedef struct PathNode Node;

// From a node, by one of its choices, to the next choice or the end.
typedef struct {
  Node *end; // NULL until it is known
  uint64_t steps;
  bool loops; // only a search finds that out
} Stretch;

// The last stretch of a path.
typedef struct {
  Node *from; // NULL at the start
  uint32_t choice;
} Link;

typedef struct {
  Node *node;
  mpq_ptr probability;
  uint64_t steps; // the most of the paths that have merged into it
  Link link;
  bool loops;
} Arrival;

struct PathNode {
  Configuration configuration; // first, so that its address is the node's
  const Rule *rule;            // if it chooses
  Stretch *stretches;          // one for each choice; NULL until the node is first left
  Arrival *arriving;           // what others of the same round merge into, or NULL
  // In a search, how it was first reached:
  bool is_reached;
  Link link;
  uint64_t steps, links;
};

enum {
  STEPS_A_BEAT = 1 << 20,
  FIRST_PAUSE = 1 << 12,
  CELLS_A_NODE = 256, // on average; long tapes fill a search sooner
};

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
  for (size_t i = 0; i < machine->tapes.count; i++)
    distribution->kept_cells += configuration->tapes[i].length;
  if (distribution->has_boolean_weights)
    distribution->is_full |=
        MAX(distribution->nodes.count, distribution->kept_cells / CELLS_A_NODE) >
        distribution->most_nodes;
  else if (distribution->nodes.count > distribution->most_nodes)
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
  return rule && rule->action.weight ? rule : NULL;
}

static Node *current_node(Distribution *distribution) {
  Arena *scratch = arena_child(distribution->arena);
  Configuration now = simulator_configuration(distribution->simulator, scratch);
  Node *node = (Node *)distribution_intern(distribution, &now);
  arena_free(scratch);
  node->rule = choosing_rule(distribution->simulator);
  return node;
}

static void beat(const Distribution *distribution) {
  if (distribution->beat) distribution->beat(distribution->beat_data, distribution->steps);
}

// Simulates at most `left` steps of a stretch, and returns whether it is in a loop by then.
static bool follow(Distribution *distribution, Link link, uint64_t left) {
  Simulator *simulator = distribution->simulator;
  const Rule *rule = link.from->rule;
  simulator_load(simulator, &link.from->configuration);
  simulator->steps = rule != NULL;
  const Action *action = rule ? &rule->action : NULL;
  for (uint32_t i = 0; action && i < link.choice; i++) action = action->alternative;
  if (action) simulator_apply(simulator, rule, action);
  bool loops = distribution->has_boolean_weights && run_unless_looping(simulator, left);
  while (!loops && !simulator_run_plainly(simulator, MIN(simulator->steps + STEPS_A_BEAT, left)) &&
         simulator->steps < left && simulator_verdict(simulator) == VERDICT_UNKNOWN)
    beat(distribution);
  distribution->simulated_steps += simulator->steps;
  distribution->simulated_stretches++;
  return loops;
}

// If that is all of it, the stretch remembers.
static Stretch simulate_stretch(Distribution *distribution, Link link, uint64_t left) {
  Simulator *simulator = distribution->simulator;
  Stretch done = {.loops = follow(distribution, link, left)};
  done.end = current_node(distribution);
  done.steps = simulator->steps;
  if (done.end->rule || simulator_verdict(simulator) != VERDICT_UNKNOWN)
    link.from->stretches[link.choice] = done;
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
  uint64_t now = node->arriving->steps, left = limit - now;
  // A search must not lose itself in one endless stretch, while another is about to accept.
  if (distribution->has_boolean_weights) left = MIN(left, MAX(now, FIRST_PAUSE));
  Link link = {node, 0};
  do {
    Stretch gone = node->stretches[link.choice];
    if (!gone.end || gone.steps > left) gone = simulate_stretch(distribution, link, left);
    mpq_ptr share = rational_one(pool);
    if (!distribution->has_boolean_weights)
      mpq_mul(share, node->arriving->probability,
              rational_constant(pool, choice ? choice->weight : "1"));
    schedule(distribution, (Arrival){gone.end, share, now + gone.steps, link, gone.loops});
    link.choice++;
  } while (choice && (choice = choice->alternative));
}

static Verdict verdict_of(const Distribution *distribution, const Configuration *configuration) {
  const Machine *machine = distribution->simulator->machine;
  if (!is_final_state(machine, configuration->state)) return VERDICT_UNKNOWN;
  return configuration->state == accept_state(machine) ? VERDICT_ACCEPT : VERDICT_REJECT;
}

// Whether the first path takes the earlier choice, where the two part.
static bool precedes(Link a, Link b) {
  while (a.from != b.from) {
    if (!b.from || (a.from && a.from->links >= b.from->links))
      a = a.from->link;
    else
      b = b.from->link;
  }
  return a.choice < b.choice;
}

// Returns whether the search has anything to do there.
static bool reach(Distribution *distribution, Node *node) {
  const Arrival *arrival = node->arriving;
  if (node->is_reached) return false;
  node->is_reached = true;
  node->link = arrival->link;
  node->steps = arrival->steps;
  node->links = arrival->link.from ? arrival->link.from->links + 1 : 0;
  const Node *best = distribution->accepting;
  Verdict verdict = verdict_of(distribution, &node->configuration);
  if (verdict == VERDICT_ACCEPT &&
      (!best || (best->steps == node->steps && precedes(node->link, best->link))))
    distribution->accepting = node;
  distribution->steps = node->steps;
  return verdict == VERDICT_UNKNOWN && !arrival->loops;
}

static void move_on(Distribution *distribution, Node *node, uint64_t limit) {
  Verdict verdict = verdict_of(distribution, &node->configuration);
  mpq_ptr total = verdict == VERDICT_ACCEPT ? distribution->accept : distribution->reject;
  mpq_ptr probability = node->arriving->probability;
  distribution->steps = MAX(distribution->steps, node->arriving->steps);
  if (node->arriving->steps == limit)
    PUSH(distribution->arena, distribution->at_limit,
         {&node->configuration, rational_copy(distribution->rationals, probability)});
  else if (verdict != VERDICT_UNKNOWN)
    mpq_add(total, total, probability);
  else
    leave(distribution, node, limit);
}

static void settle(Distribution *distribution, Node *node, uint64_t limit) {
  uint64_t cells = 0;
  for (size_t i = 0; i < distribution->simulator->machine->tapes.count; i++)
    cells += node->configuration.tapes[i].length;
  distribution->cells = MAX(distribution->cells, cells);
  if (!distribution->has_boolean_weights || reach(distribution, node))
    move_on(distribution, node, limit);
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
      if (distribution->has_boolean_weights && !kept->node->is_reached &&
          precedes(arrival->link, kept->link))
        kept->link = arrival->link;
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
                                     .steps = distribution->steps});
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
  distribution->cells = simulator_cells(start);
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

void distribution_search(Distribution *distribution, uint64_t limit) {
  bool guesses = distribution->simulator->machine->branching == GUESSES;
  Outcomes start = distribution->at_limit;
  distribution->at_limit = (Outcomes){0};
  distribution->has_boolean_weights = distribution->rounds_are_steps = true;
  start_from(distribution, start);
  while (distribution->arrivals.count && !distribution->is_full &&
         !(guesses && distribution->accepting))
    play_round(distribution, limit);
  // The stretches that are under way count up to this step.
  EACH (queued, distribution->arrivals) {
    Link link = ((const Arrival *)queued->item)->link;
    if (!link.from || link.from->steps >= distribution->round) continue;
    follow(distribution, link, distribution->round - link.from->steps);
    distribution->cells = MAX(distribution->cells, simulator_cells(distribution->simulator));
  }
}

Verdict search_verdict(const Distribution *distribution) {
  if (distribution->accepting) return VERDICT_ACCEPT;
  return distribution->arrivals.count || distribution->at_limit.count ? VERDICT_UNKNOWN
                                                                      : VERDICT_REJECT;
}

Choices search_witness(Arena *arena, const Distribution *distribution) {
  Choices backwards = {0}, choices = {0};
  for (const Node *node = distribution->accepting; node && node->link.from; node = node->link.from)
    if (node->link.from->rule) PUSH(distribution->arena, backwards, node->link.choice);
  while (backwards.count) PUSH(arena, choices, POP(backwards));
  return choices;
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
