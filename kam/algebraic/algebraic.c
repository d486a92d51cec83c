#include "kam/algebraic/algebraic.h"

#include "lambda/walk.h"
#include "support/diagnostic.h"

enum { WORK_A_BEAT = 1 << 14 };

static void count_work(AlgebraicRun *run) {
  if (++run->work % WORK_A_BEAT == 0) pulse_beat(run->pulse, run->figures.position);
}

static bool is_result(const Closure *active, Closures stack) {
  return active->term->kind == TERM_CONSTANT || (active->term->kind == TERM_LAM && !stack.count);
}

static void observe(AlgebraicRun *run) {
  Space size = {0};
  space_kam.measure(run->kam, run->arena, &size);
  space_raise(run->arena, &run->figures.peak, &size);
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
  if (run->junctions.junctions.count > run->most_junctions)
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
  bool has_ended;
  while (observe(run), !(has_ended = term_is_combination(kam->active->term) ||
                                     is_result(kam->active, kam->stack)) &&
                           !position_reaches(done.length, left)) {
    const RecordedCall *call = replay_call(
        &run->calls, kam, left.transitions - done.length.transitions, &run->figures.peak);
    done.length.transitions += call ? call->transitions : 1;
    done.beta += call ? call->beta : space_kam.rules[space_kam_step(kam)].is_beta;
    done.length.visits += kam->active->term == run->program.watched;
    count_work(run);
  }
  done.end = current_junction(run);
  if (has_ended) *way = done;
  return done;
}

// ---- Branches

static void enqueue(AlgebraicRun *run, Branch *branch) {
  uint64_t time = run->program.watched ? branch->position.visits : branch->position.transitions;
  queue_add(&run->waiting, run->ignores_time ? branch->forks : time, branch);
}

static void send(AlgebraicRun *run, Branch branch) {
  Position *furthest = &run->figures.position;
  *furthest = (Position){MAX(furthest->transitions, branch.position.transitions),
                         MAX(furthest->visits, branch.position.visits)};
  run->beta = MAX(run->beta, branch.beta);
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
  EACH (way, junction->ways) {
    bool fits =
        way->end && way->length.transitions <= left.transitions && way->length.visits < left.visits;
    Way gone = fits ? *way : travel(run, junction, way, left);
    mpq_ptr weight = rational_new(run->rationals);
    mpq_mul(weight, branch->weight, way->summand.weight);
    send(run, (Branch){gone.end,
                       weight,
                       {now.transitions + gone.length.transitions, now.visits + gone.length.visits},
                       branch->beta + gone.beta,
                       branch->forks + 1});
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
  observe(run);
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

mpq_ptr algebraic_undecided(const AlgebraicRun *run) {
  mpq_ptr total = rational_new(run->rationals);
  EACH (branch, run->stopped) mpq_add(total, total, (*branch)->weight);
  return total;
}
