#include "kam/algebraic/algebraic.h"

#include "lambda/walk.h"
#include "support/diagnostic.h"

// A search makes a junction this often along a way. So it finds loops that have no sum in them, and
// never goes far ahead of its time.
enum { WORK_A_BEAT = 1 << 14, VISITS_A_WAY = 16 };

static void count_work(AlgebraicRun *run) {
  if (++run->work % WORK_A_BEAT == 0) pulse_beat(run->pulse, run->figures.position);
}

static bool is_result(const Closure *active, Closures stack) {
  return active->term->kind == TERM_CONSTANT || (active->term->kind == TERM_LAM && !stack.count);
}

static void observe(AlgebraicRun *run, Space *peak) {
  Space size = {0};
  space_kam.measure(run->kam, run->arena, &size);
  space_raise(run->arena, peak, &size);
  space_clear(run->arena, &size);
}

// ---- Ways

static void load(SpaceKam *kam, const Junction *junction, const Term *summand) {
  space_kam_clear(kam);
  kam->active = closure_restrict(&kam->heap, summand, junction->active);
  EACH (entry, junction->stack) space_kam_push(kam, closure_retain(*entry));
}

static Junction *current_junction(AlgebraicRun *run) {
  Junction *junction = junction_at(&run->junctions, run->kam);
  if (!run->has_boolean_weights && run->junctions.junctions.count > run->most_junctions)
    fail(run->arena, STATUS_LIMIT, NOWHERE,
         "live state limit: the λ-term has more than %s to keep apart; --max-states raises the "
         "limit",
         counted(run->arena, run->most_junctions, "state"));
  return junction;
}

// Runs a way as far as `left` allows. If that is to its end, the way remembers it.
static Way travel(AlgebraicRun *run, const Junction *from, Way *way, Position left) {
  SpaceKam *kam = run->kam;
  Way done = {.summand = way->summand};
  load(kam, from, way->summand.term);
  Space *peak = run->has_boolean_weights ? &done.peak : &run->figures.peak;
  bool has_ended;
  while (observe(run, peak), !(has_ended = term_is_combination(kam->active->term) ||
                                           is_result(kam->active, kam->stack)) &&
                                 !position_reaches(done.length, left)) {
    const RecordedCall *call =
        replay_call(&run->calls, kam, left.transitions - done.length.transitions, peak);
    done.length.transitions += call ? call->transitions : 1;
    done.beta += call ? call->beta : space_kam.rules[space_kam_step(kam)].is_beta;
    done.length.visits += kam->active->term == run->program.watched;
    count_work(run);
  }
  done.end = current_junction(run);
  if (has_ended || run->has_boolean_weights) *way = done;
  return done;
}

// ---- Branches

static void enqueue(AlgebraicRun *run, Branch *branch) {
  uint64_t time = run->program.watched ? branch->position.visits : branch->position.transitions;
  queue_add(&run->waiting, run->ignores_time ? branch->forks : time, branch);
}

static void count_branch(AlgebraicRun *run, const Branch *branch) {
  Position *furthest = &run->figures.position;
  *furthest = (Position){MAX(furthest->transitions, branch->position.transitions),
                         MAX(furthest->visits, branch->position.visits)};
  run->beta = MAX(run->beta, branch->beta);
}

static void send(AlgebraicRun *run, Branch branch) {
  if (!run->has_boolean_weights) count_branch(run, &branch);
  Branch *copy = pool_take(&run->kam->heap.pool, WORDS(Branch));
  *copy = branch;
  enqueue(run, copy);
}

static void branch_free(AlgebraicRun *run, Branch *branch) {
  rational_free(run->rationals, branch->weight);
  pool_give(&run->kam->heap.pool, branch, WORDS(Branch));
}

static void follow_ways(AlgebraicRun *run, const Branch *branch, Position limit) {
  Junction *junction = branch->at;
  if (!junction->has_ways) {
    WeightedTerms summands = summands_of(run->arena, run->rationals, junction->active->term);
    EACH (summand, summands) PUSH(run->arena, junction->ways, {.summand = *summand});
    arena_release(run->arena, summands.items);
    junction->has_ways = true;
  }
  Position now = branch->position;
  Position left = {limit.transitions - MIN(now.transitions, limit.transitions),
                   limit.visits - MIN(now.visits, limit.visits)};
  if (run->has_boolean_weights) left.visits = MIN(left.visits, VISITS_A_WAY);
  EACH (way, junction->ways) {
    bool fits =
        way->end && way->length.transitions <= left.transitions && way->length.visits < left.visits;
    Way gone = fits ? *way : travel(run, junction, way, left);
    mpq_ptr weight = rational_one(run->rationals);
    if (!run->has_boolean_weights) mpq_mul(weight, branch->weight, way->summand.weight);
    send(run, (Branch){gone.end,
                       weight,
                       {now.transitions + gone.length.transitions, now.visits + gone.length.visits},
                       branch->beta + gone.beta,
                       branch->forks + 1,
                       junction,
                       way,
                       now.visits});
  }
}

// c0 may still have arguments.
static size_t result_position(AlgebraicRun *run, const Junction *junction) {
  TermStore *store = run->program.store;
  const Term *term = closure_decode(store, junction->active);
  for (size_t i = junction->stack.count; i--;)
    term = term_app(store, term, closure_decode(store, junction->stack.items[i]));
  void **position = map_pointer_slot(&run->result_positions, term_nameless(store, term));
  if (!*position) {
    *position = box_index(run->results.count);
    PUSH(run->arena, run->results, {term, rational_new(run->rationals)});
  }
  return unbox_index(*position);
}

static void advance(AlgebraicRun *run, Branch *branch, Position limit) {
  Junction *at = branch->at;
  if (is_result(at->active, at->stack)) {
    if (at->result == NOT_FOUND) at->result = result_position(run, at);
    mpq_add(run->results.items[at->result].weight, run->results.items[at->result].weight,
            branch->weight);
  } else if (term_is_combination(at->active->term) || !position_reaches(branch->position, limit)) {
    follow_ways(run, branch, limit);
  } else {
    PUSH(run->arena, run->stopped, branch);
    return;
  }
  branch_free(run, branch);
  count_work(run);
}

static void merge(AlgebraicRun *run, Branch *branch, Branches *merged) {
  Branch *kept = branch->at->here;
  if (!kept) {
    PUSH(run->arena, *merged, branch->at->here = branch);
    return;
  }
  mpq_add(kept->weight, kept->weight, branch->weight);
  kept->position.transitions = MAX(kept->position.transitions, branch->position.transitions);
  kept->position.visits = MAX(kept->position.visits, branch->position.visits);
  kept->forks = MAX(kept->forks, branch->forks);
  kept->beta = MAX(kept->beta, branch->beta);
  branch_free(run, branch);
}

// ---- The run

static void send_whole_weight(AlgebraicRun *run, Junction *start) {
  mpq_ptr one = rational_one(run->rationals);
  send(run, (Branch){.at = start, .weight = one});
}

AlgebraicRun *algebraic_start(Arena *arena, const Program *program, size_t most_junctions,
                              Pulse pulse) {
  AlgebraicRun *run = NEW(arena, AlgebraicRun);
  *run = (AlgebraicRun){arena,
                        *program,
                        rationals_new(arena),
                        most_junctions,
                        pulse,
                        .waiting.arena = arena,
                        .result_positions.arena = arena};
  run->kam = space_kam_start(arena, &run->program);
  calls_init(&run->calls, run->kam);
  junctions_init(&run->junctions, &run->kam->heap);
  observe(run, &run->figures.peak);
  send_whole_weight(run, current_junction(run));
  return run;
}

static void advance_earliest(AlgebraicRun *run, Position limit) {
  Branches merged = {0};
  for (uint64_t now = run->waiting.items[0].time; queue_has_at(&run->waiting, now);)
    merge(run, queue_take(&run->waiting).item, &merged);
  EACH (branch, merged) (*branch)->at->here = NULL;
  EACH (branch, merged) advance(run, *branch, limit);
  arena_release(run->arena, merged.items);
}

void algebraic_run_until(AlgebraicRun *run, Position limit) {
  while (run->stopped.count) enqueue(run, POP(run->stopped));
  while (run->waiting.count) advance_earliest(run, limit);
}

// Time matters only at the limit. So first merge whatever has passed equally many sums, which is
// far more, and begin again only if some branch does meet the limit.
void algebraic_run(AlgebraicRun *run, Position limit) {
  Junction *start = ((Branch *)run->waiting.items[0].item)->at;
  run->ignores_time = true;
  while (run->waiting.count && !position_reaches(run->figures.position, limit))
    advance_earliest(run, limit);
  run->ignores_time = false;
  if (!run->waiting.count && !run->stopped.count) return;
  while (run->stopped.count) branch_free(run, POP(run->stopped));
  while (run->waiting.count) branch_free(run, POP(run->waiting).item);
  EACH (result, run->results) mpq_set_ui(result->weight, 0, 1);
  run->figures.position = (Position){0};
  run->beta = 0;
  send_whole_weight(run, start);
  algebraic_run_until(run, limit);
}

// ---- Searching

// Returns whether the branch has come to the goal.
static bool arrive(AlgebraicRun *run, Branch *branch, size_t goal, Position limit) {
  Junction *at = branch->at;
  if (branch->way) space_raise(run->arena, &run->figures.peak, &branch->way->peak);
  if (at->is_reached) {
    branch_free(run, branch);
    return false;
  }
  at->is_reached = true;
  run->sums_reached += term_is_combination(at->active->term);
  count_branch(run, branch);
  advance(run, branch, limit);
  return at->result == goal;
}

// The ways that are under way count up to that visit.
static void count_under_way(AlgebraicRun *run, uint64_t visit, uint64_t transitions) {
  EACH (queued, run->waiting) {
    const Branch *branch = queued->item;
    if (!branch->way || branch->departure >= visit) continue;
    Way part = travel(run, branch->from, &(Way){.summand = branch->way->summand},
                      (Position){transitions, visit - branch->departure});
    space_raise(run->arena, &run->figures.peak, &part.peak);
  }
}

SearchOutcome algebraic_search(AlgebraicRun *run, const Term *goal, Position limit) {
  run->has_boolean_weights = true;
  *map_pointer_slot(&run->result_positions, term_nameless(run->program.store, goal)) = box_index(0);
  PUSH(run->arena, run->results, {goal, rational_new(run->rationals)});
  // A branch that has halted by the limit is told from the others by going one visit further.
  Position beyond = {limit.transitions, limit.visits + 1};
  bool is_found = false, is_full = false;
  uint64_t now = 0;
  while (!is_found && !is_full && run->waiting.count &&
         run->waiting.items[0].time <= limit.visits) {
    now = run->waiting.items[0].time;
    while (queue_has_at(&run->waiting, now) && !(is_full = run->sums_reached > run->most_junctions))
      is_found |= arrive(run, queue_take(&run->waiting).item, 0, beyond);
  }
  if (!is_found && !is_full && run->waiting.count)
    now = run->figures.position.visits = limit.visits;
  count_under_way(run, now, limit.transitions);
  if (is_found || is_full) return is_found ? SEARCH_FINDS_GOAL : SEARCH_IS_FULL;
  return run->waiting.count || run->stopped.count ? SEARCH_MEETS_LIMIT : SEARCH_ENDS;
}

mpq_ptr algebraic_undecided(const AlgebraicRun *run) {
  mpq_ptr total = rational_new(run->rationals);
  EACH (branch, run->stopped) mpq_add(total, total, (*branch)->weight);
  return total;
}
