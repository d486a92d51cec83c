// A scouting goes up in stages, one for each power of two. The first stages try every size. Later
// ones try the sizes just below the power, which cover each small residue, and the last ones only
// the power and a prime. What a stage will cost is foreseen from the two before it.
#include "analysis/measurement/scout.h"

#include "support/diagnostic.h"
#include "tm/distribution.h"
#include "tm/family.h"
#include "tm/loop.h"
#include "tm/word.h"

enum {
  RESIDUES = 16,
  LARGEST_FULL_STAGE = 256,
  LONGEST_WITH_RESIDUES = 1 << 16,
  LONGEST_WORD = 1 << 22,
  LARGEST_SIZE = 1 << 25,
  TELLING_CELLS = 1 << 15, // a machine that has used more needs no further stage
  MOST_CELLS = 1 << 22,
  MOST_CONFIGURATIONS = 300000,
  // What following all paths costs, in the time of a plain step:
  STEPS_A_CONFIGURATION = 150,
  STEPS_A_BRANCHING_STEP = 2,
  STEPS_A_BEAT = 1 << 22,
};

typedef enum { EVERY_SIZE, EACH_RESIDUE, POWER_AND_PRIME } Breadth;

// Scouting has a context of its own, since a limit that it meets is no error: it just ends there.
typedef struct {
  const Scout *scout;
  const Family *family;
  Arena *arena, *scratch;
  Scouting found;
  Probe probe; // the word in hand, and its runs
  Simulator *simulator;
  Distribution *paths;
  Stage stage;
  VECTOR(uint64_t) lengths; // that this stage has tried
  uint64_t dearest;         // the steps of its dearest word
  bool stage_has_read, has_read, has_accepted, has_moved;
} Trip;

static void spend(Trip *trip, uint64_t steps) {
  trip->found.steps += steps;
  pulse_beat(trip->scout->pulse, (Position){0, trip->found.steps});
  if (trip->found.steps >= trip->scout->budget) abandon(arena_context(trip->arena), STATUS_LIMIT);
}

static uint64_t steps_left(const Trip *trip) { return trip->scout->budget - trip->found.steps; }

// ---- One word

// A run that loops has visited all the cells that it ever will.
static void follow_one_path(Trip *trip) {
  Simulator *simulator = trip->simulator;
  for (bool loops = false; !loops && simulator_verdict(simulator) == VERDICT_UNKNOWN;) {
    uint64_t before = simulator->steps;
    loops = run_unless_looping(simulator, before + MIN(steps_left(trip), STEPS_A_BEAT));
    spend(trip, simulator->steps - before);
    if (simulator_cells(simulator) > MOST_CELLS) abandon(arena_context(trip->arena), STATUS_LIMIT);
  }
  trip->has_accepted |= simulator_verdict(simulator) == VERDICT_ACCEPT;
}

static void spend_on_paths(void *data, uint64_t steps) {
  (void)steps;
  Trip *trip = data;
  Distribution *paths = trip->paths;
  uint64_t cost = STEPS_A_BRANCHING_STEP * paths->simulated_steps +
                  STEPS_A_CONFIGURATION * paths->simulated_stretches;
  paths->simulated_steps = paths->simulated_stretches = 0;
  spend(trip, cost);
}

static void follow_all_paths(Trip *trip) {
  Distribution *paths = trip->paths =
      distribution_new(trip->scratch, trip->simulator, MOST_CONFIGURATIONS);
  paths->beat = spend_on_paths;
  paths->beat_data = trip;
  distribution_search(paths, steps_left(trip));
  bool has_ended = trip->scout->machine->branching == GUESSES
                       ? search_verdict(paths) != VERDICT_UNKNOWN
                       : !paths->arrivals.count && !paths->at_limit.count;
  if (!has_ended) abandon(arena_context(trip->arena), STATUS_LIMIT);
  trip->has_accepted |= paths->accepting != NULL;
}

static uint64_t cells_so_far(const Trip *trip) {
  if (!trip->simulator) return 0;
  return trip->paths ? trip->paths->cells : simulator_cells(trip->simulator);
}

static bool moves_work_head(const Machine *machine, const Rule *rule) {
  for (size_t i = 0; i < machine->tapes.count; i++)
    EACH_ACTION (action, rule)
      if (action->tapes[i].move != MOVE_STAY) return true;
  return false;
}

// With NULL for `uses`, whether any rule could.
static bool has_moved_work_head(const Machine *machine, const uint64_t *uses) {
  EACH (state, machine->states)
    EACH (rule, state->rules)
      if ((!uses || uses[rule->number]) && moves_work_head(machine, rule)) return true;
  return false;
}

static Word word_of(Arena *arena, const Scout *scout, const Family *family, Probe probe) {
  Word word = family_word(arena, scout->machine, family, probe.size, scout->seed);
  if (!probe.padding) return word;
  Word padded = {NEW_ARRAY(arena, Symbol, word.length + probe.padding),
                 word.length + probe.padding};
  for (size_t i = 0; i < padded.length; i++)
    padded.symbols[i] = word.symbols[MIN(i, word.length - 1)];
  return padded;
}

// It lasts until the next one is made.
static Word make_word(Trip *trip, uint64_t size, uint64_t padding) {
  trip->simulator = NULL;
  trip->paths = NULL;
  arena_free(trip->scratch);
  trip->scratch = NULL;
  trip->scratch = arena_child(trip->arena);
  trip->probe = (Probe){.size = size, .padding = padding};
  Word word = word_of(trip->scratch, trip->scout, trip->family, trip->probe);
  trip->probe.length = word.length;
  spend(trip, word.length + 1);
  return word;
}

static void keep_worse(Probe *worst, Probe probe) {
  if (probe.cells > worst->cells) *worst = probe;
}

static void try_word(Trip *trip, Word word) {
  const Machine *machine = trip->scout->machine;
  uint64_t before = trip->found.steps;
  trip->simulator = simulator_new(trip->scratch, machine, word);
  (machine->branching ? follow_all_paths : follow_one_path)(trip);
  trip->probe.cells = cells_so_far(trip);
  keep_worse(&trip->stage.worst, trip->probe);
  trip->stage.words++;
  trip->dearest = MAX(trip->dearest, trip->found.steps - before + word.length);
  trip->stage_has_read |= 2 * trip->simulator->furthest_input_position >= word.length;
  trip->has_moved = trip->has_moved || has_moved_work_head(machine, trip->simulator->rule_uses);
  PUSH(trip->arena, trip->lengths, word.length);
}

// ---- One stage

static uint64_t prime_up_to(uint64_t limit) {
  for (uint64_t divisor = 2; divisor * divisor <= limit; divisor++)
    if (limit % divisor == 0) limit--, divisor = 1;
  return limit;
}

// A size from the upper half with as many small divisors as fit.
static uint64_t round_size_up_to(uint64_t limit) {
  uint64_t multiple = 1;
  for (uint64_t divisor = 2, next; divisor <= RESIDUES; divisor++, multiple = next) {
    for (next = multiple; next % divisor;) next += multiple;
    if (next > limit / 2) break;
  }
  return limit / multiple * multiple;
}

// A family may skip lengths, as 1^(2n) does. Then its nearest shorter word is padded.
static void try_length(Trip *trip, uint64_t length) {
  EACH (tried, trip->lengths)
    if (*tried == length) return;
  uint64_t size = MIN(trip->stage.size * length / trip->stage.length + 1, trip->stage.size);
  Word word = make_word(trip, size, 0);
  while (size && word.length > length) word = make_word(trip, --size, 0);
  if (word.length && word.length <= length)
    try_word(trip, make_word(trip, size, length - word.length));
}

static void run_stage(Trip *trip, Word power_word, Breadth breadth) {
  uint64_t size = trip->stage.size, length = trip->stage.length;
  uint64_t sizes = breadth == EVERY_SIZE     ? size / 2
                   : breadth == EACH_RESIDUE ? MIN(size / 2, RESIDUES)
                                             : 1;
  try_word(trip, power_word);
  for (uint64_t i = 1; i < sizes; i++) try_word(trip, make_word(trip, size - i, 0));
  if (prime_up_to(size) + sizes <= size && size > 2)
    try_word(trip, make_word(trip, prime_up_to(size), 0));
  if (breadth == EACH_RESIDUE && round_size_up_to(size) + sizes <= size)
    try_word(trip, make_word(trip, round_size_up_to(size), 0));
  bool has_read = trip->stage_has_read; // padded words are no evidence of that
  try_length(trip, prime_up_to(length));
  for (uint64_t i = 1; breadth != POWER_AND_PRIME && i < MIN(length / 2, RESIDUES); i++)
    try_length(trip, length - i);
  trip->has_read = has_read || (breadth == POWER_AND_PRIME && trip->has_read);
}

// The widest that leaves most of the budget for longer words.
static Breadth affordable_breadth(const Trip *trip, Breadth so_far, double steps_a_word) {
  double budget = (double)trip->scout->budget;
  uint64_t size = trip->stage.size;
  if (so_far == EVERY_SIZE && size <= LARGEST_FULL_STAGE &&
      steps_a_word * (double)size < budget / 8)
    return EVERY_SIZE;
  if (so_far != POWER_AND_PRIME && trip->stage.length <= LONGEST_WITH_RESIDUES &&
      steps_a_word * 2 * RESIDUES < budget / 5)
    return EACH_RESIDUE;
  return POWER_AND_PRIME;
}

static void run_stages(void *data) {
  Trip *trip = data;
  Breadth breadth = EVERY_SIZE;
  double dearest = 0, mean = 0, rise = 2; // a word's steps in the latest stage, and how they rose
  for (uint64_t size = 1, longest = 0; size <= LARGEST_SIZE; size *= 2) {
    if (dearest * rise >= (double)steps_left(trip) || 3 * longest > 2 * (uint64_t)LONGEST_WORD)
      return;
    Word word = make_word(trip, size, 0);
    if (word.length <= longest) continue;
    uint64_t before = trip->found.steps;
    trip->stage = (Stage){.size = size, .length = longest = word.length};
    breadth = affordable_breadth(trip, breadth, mean * rise);
    trip->stage.has_residues = breadth != POWER_AND_PRIME;
    trip->lengths.count = trip->dearest = 0;
    trip->stage_has_read = false;
    run_stage(trip, word, breadth);

    Stage done = trip->stage;
    trip->stage = (Stage){0};
    PUSH(trip->arena, trip->found.stages, done);
    trip->found.words += done.words;
    if (done.worst.cells > TELLING_CELLS) return;
    rise = dearest > 0 ? MIN(MAX((double)trip->dearest / dearest, 2), 16) : 2;
    dearest = (double)trip->dearest;
    mean = (double)(trip->found.steps - before) / (double)done.words;
  }
}

// ---- The whole

static void free_root(void *root) { arena_free(root); }

static Trip trip_in(Arena *owner, const Scout *scout, const Family *family) {
  Trip trip = {scout, family, arena_root(arena_context(owner)->memory_limit / 2),
               .found = {family->name, family->pattern, .seed = scout->seed}};
  if (!trip.arena) arena_out_of_memory(owner);
  arena_on_free(owner, free_root, trip.arena);
  return trip;
}

static Probe unfinished_probe(Trip *trip) {
  trip->probe.cells = cells_so_far(trip);
  keep_worse(&trip->stage.worst, trip->probe);
  return trip->stage.worst;
}

static const char *why_no_evidence(const Trip *trip) {
  if (trip->found.stages.count && !trip->has_read) return NEVER_READ;
  if (trip->found.stages.count && !trip->has_accepted && !trip->has_moved &&
      has_moved_work_head(trip->scout->machine, NULL))
    return "every word is rejected before a work head moves";
  return NULL;
}

Scouting scout_family(Arena *arena, const Scout *scout, const Family *family) {
  Arena *owner = arena_child(arena);
  Trip trip = trip_in(owner, scout, family);
  if (attempt(arena_context(trip.arena), run_stages, &trip) != STATUS_OK)
    trip.found.cut_short = unfinished_probe(&trip);
  Scouting found = trip.found;
  found.no_evidence = why_no_evidence(&trip);
  found.stages.items = arena_copy(arena, found.stages.items, found.stages.count, sizeof(Stage));
  found.stages.capacity = found.stages.count;
  EACH (stage, found.stages) keep_worse(&found.worst, stage->worst);
  keep_worse(&found.worst, found.cut_short);
  found.worst_word = word_quoted(arena, scout->machine, word_of(owner, scout, family, found.worst));
  arena_free(owner);
  return found;
}

static void try_one_size(void *data) {
  Trip *trip = data;
  try_word(trip, make_word(trip, trip->probe.size, 0));
}

Probe scout_word(Arena *arena, const Scout *scout, const Family *family, uint64_t size) {
  Arena *owner = arena_child(arena);
  Trip trip = trip_in(owner, scout, family);
  trip.probe.size = size;
  attempt(arena_context(trip.arena), try_one_size, &trip);
  Probe probe = unfinished_probe(&trip);
  arena_free(owner);
  return probe;
}
