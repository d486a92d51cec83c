#include "kam/run.h"

#include "kam/block/engine.h"
#include "lambda/walk.h"
#include "support/diagnostic.h"

enum { TRANSITIONS_A_BEAT = 1 << 16, SLOW_TRANSITIONS_A_BEAT = 1 << 6 };

static void observe(Run *run) {
  const AbstractMachine *machine = run->options.machine;
  Space size = {0};
  machine->measure(run->state, run->arena, &size);
  space_raise(run->arena, &run->figures.peak, &size);
  space_clear(run->arena, &size);
  if (run->program.watched && machine->active_term)
    run->figures.position.visits += machine->active_term(run->state) == run->program.watched;
}

Run *run_start(Arena *arena, const Program *program, RunOptions options) {
  Run *run = NEW(arena, Run);
  if (!options.machine) options.machine = &space_kam;
  if (options.machine != &space_kam) options.engine = ENGINE_REFERENCE;
  if (!term_is_closed(program->root) && !options.machine->takes_open_terms)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "the %s runs only closed terms", options.machine->title);
  if (program->root->features & HAS_COMBINATION
          ? !options.machine->takes_sums
          : term_is_algebraic(program->root) && !options.machine->takes_open_terms)
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "the %s does not run sums, scalars or c0; `tmc eval` without --machine does, on the "
         "algebraic KAM",
         options.machine->title);
  if (program->root->features & HAS_FOLDED && !options.machine->takes_folded)
    arena_release(arena, term_nodes(arena, program->root).items);
  *run = (Run){.arena = arena, .program = *program, .options = options};
  run->state = options.machine->start(arena, &run->program);
  observe(run);
  if (options.engine != ENGINE_REFERENCE) run->blocks = block_engine_new(run);
  return run;
}

const SpaceKam *run_space_kam(Run *run) {
  if (run->blocks) block_engine_export(run->blocks, run->state);
  return run->state;
}

void run_leave_fast_engine(Run *run) {
  if (!run->blocks) return;
  block_engine_export(run->blocks, run->state);
  block_engine_free(run->blocks);
  run->blocks = NULL;
}

bool run_until(Run *run, Position limit) {
  if (run->blocks && block_engine_run(run->blocks, limit) == BLOCKS_AT_LIMIT) return false;
  run_leave_fast_engine(run);
  const AbstractMachine *machine = run->options.machine;
  Figures *figures = &run->figures;
  uint64_t transitions_a_beat = machine->footprint ? SLOW_TRANSITIONS_A_BEAT : TRANSITIONS_A_BEAT;
  while (!machine->is_final(run->state)) {
    if (figures->position.transitions == UINT64_MAX)
      fail(run->arena, STATUS_LIMIT, NOWHERE, "count limit: a run may have 2^64 − 1 transitions");
    if (position_reaches(figures->position, limit)) return false;
    if (run->program.taps.count && machine->active_term)
      program_tell(&run->program, program_tap(&run->program, machine->active_term(run->state)));
    figures->by_rule[machine->step(run->state)]++;
    observe(run);
    if (!(++figures->position.transitions & (transitions_a_beat - 1)))
      pulse_beat(run->options.pulse, figures->position);
  }
  return true;
}

void run_restart_peaks(Run *run) {
  space_clear(run->arena, &run->figures.peak);
  if (run->blocks)
    block_engine_restart_peaks(run->blocks);
  else
    run->options.machine->measure(run->state, run->arena, &run->figures.peak);
}

const Term *run_result(Run *run) { return run->options.machine->result(run->state); }

uint64_t figures_beta(const Figures *figures, const AbstractMachine *machine) {
  uint64_t beta = 0;
  for (size_t rule = 0; rule < MAX_RULE_KINDS; rule++)
    if (machine->rules[rule].is_beta) beta += figures->by_rule[rule];
  return beta;
}

Figures run_figures(const Run *run, Arena *arena) {
  Figures figures = run->figures;
  figures.peak = (Space){0};
  space_add(arena, &figures.peak, &run->figures.peak);
  if (run->options.machine->footprint)
    figures.footprint = run->options.machine->footprint(run->state);
  return figures;
}
