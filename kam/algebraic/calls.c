#include "kam/algebraic/calls.h"

#define STAND_IN_SIZE ((uint64_t)1 << 41)
enum { LONGEST_KEY = 256, MOST_CALLS = 1 << 18, LONGEST_CALL = 1 << 28 };

void calls_init(Calls *calls, SpaceKam *kam) {
  *calls = (Calls){.recorded.arena = kam->heap.pool.arena,
                   .stand_in = closure_new(&kam->heap, kam->heap.program->root, NULL)};
  calls->stand_in->size = space_of(STAND_IN_SIZE, STAND_IN_SIZE);
}

// The terms of the arguments' closures, breadth first. Returns their number, or 0 for too many.
static size_t make_key(const SpaceKam *kam, const Hint *hint, const Term *key[LONGEST_KEY]) {
  const Closure *queue[LONGEST_KEY] = {kam->active};
  size_t queued = 1;
  for (size_t i = 0; i < hint->arguments; i++)
    if (i != hint->continuation) queue[queued++] = kam->stack.items[kam->stack.count - 1 - i];
  for (size_t next = 0; next < queued; next++) {
    key[next] = queue[next]->term;
    if (queued + closure_env_size(queue[next]) > LONGEST_KEY) return 0;
    for (uint32_t i = 0; i < closure_env_size(queue[next]); i++)
      queue[queued++] = queue[next]->env[i];
  }
  return queued;
}

static bool can_step(const SpaceKam *kam) {
  const Term *term = kam->active->term;
  return term->kind <= TERM_APP && !space_kam_is_final(kam) && term != kam->heap.program->watched;
}

// Runs the call that `kam` holds, and nothing else, up to the stand-in.
static bool run_call(const Calls *calls, SpaceKam *kam, RecordedCall *call) {
  uint64_t start[] = {kam->active->size.closures.small + kam->stack_size.closures.small,
                      kam->active->size.bits.small + kam->stack_size.bits.small};
  while (kam->active != calls->stand_in) {
    if (!can_step(kam) || call->transitions++ == LONGEST_CALL) return false;
    call->beta += space_kam.rules[space_kam_step(kam)].is_beta;
    uint64_t closures = kam->active->size.closures.small + kam->stack_size.closures.small,
             bits = kam->active->size.bits.small + kam->stack_size.bits.small;
    if (bits < STAND_IN_SIZE || bits >= 2 * STAND_IN_SIZE) return false;
    call->extra_closures = MAX(call->extra_closures, closures - MIN(closures, start[0]));
    call->extra_bits = MAX(call->extra_bits, bits - MIN(bits, start[1]));
  }
  return true;
}

static const RecordedCall *record(const Calls *calls, SpaceKam *kam, const Hint *hint) {
  Arena *arena = kam->heap.pool.arena;
  SpaceKam outer = *kam;
  kam->stack = (Closures){0};
  kam->stack_size = (Space){0};
  closure_retain(kam->active);
  for (size_t i = hint->arguments; i--;)
    space_kam_push(kam, closure_retain(i == hint->continuation
                                           ? calls->stand_in
                                           : outer.stack.items[outer.stack.count - 1 - i]));
  RecordedCall call = {0};
  bool returned = run_call(calls, kam, &call);
  call.results = kam->stack;
  closure_release(&kam->heap, kam->active);
  outer.heap = kam->heap;
  *kam = outer;
  return returned ? arena_copy(arena, &call, 1, sizeof call) : NULL;
}

static void replay(SpaceKam *kam, const Hint *hint, const RecordedCall *call, Space *peak) {
  Arena *arena = kam->heap.pool.arena;
  Space highest = space_of(call->extra_closures, call->extra_bits);
  space_kam.measure(kam, arena, &highest);
  space_raise(arena, peak, &highest);
  space_clear(arena, &highest);
  closure_release(&kam->heap, kam->active);
  for (size_t i = 0; i < hint->arguments; i++) {
    Closure *argument = POP(kam->stack);
    space_subtract(arena, &kam->stack_size, &argument->size);
    if (i == hint->continuation)
      kam->active = argument;
    else
      closure_release(&kam->heap, argument);
  }
  EACH (result, call->results) space_kam_push(kam, closure_retain(*result));
}

const RecordedCall *replay_call(Calls *calls, SpaceKam *kam, uint64_t transitions, Space *peak) {
  const Program *program = kam->heap.program;
  const Hint *hint = program_hint(program, kam->active->term);
  const Term *key[LONGEST_KEY];
  size_t length =
      hint && !calls->refuted[hint - program->hints] && kam->stack.count >= hint->arguments
          ? make_key(kam, hint, key)
          : 0;
  if (!length) return NULL;
  const RecordedCall *call = map_get(&calls->recorded, key, length * sizeof *key);
  if (!call && calls->recorded.count < MOST_CALLS) {
    call = record(calls, kam, hint);
    calls->refuted[hint - program->hints] = !call;
    *map_slot(&calls->recorded, key, length * sizeof *key) = (void *)call;
  }
  if (!call || call->transitions > transitions) return NULL;
  replay(kam, hint, call, peak);
  return call;
}
