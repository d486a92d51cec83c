#include "analysis/verification/interpretation.h"

#include "support/rational.h"

static void add_path(Rationals *pool, mpq_ptr total, Turns turns) {
  mpq_ptr share = rational_one(pool);
  EACH (turn, turns) mpz_mul_ui(mpq_denref(share), mpq_denref(share), (uint64_t)turn->among);
  mpq_add(total, total, share);
  rational_free(pool, share);
}

static Chances weigh_paths(Interpreter *run) {
  Rationals *pool = rationals_new(run->arena);
  mpq_ptr accept = rational_new(pool), reject = rational_new(pool);
  do {
    interpret(run);
    if (!run->verdict) return run->fault.cause ? faulting() : certainly(VERDICT_UNKNOWN);
    add_path(pool, run->verdict == VERDICT_ACCEPT ? accept : reject, run->turns);
  } while (next_path(run));
  return (Chances){rational_text(run->arena, accept), rational_text(run->arena, reject),
                   .undecided = "0"};
}

Chances search_paths(Interpreter *run) {
  Fault first = {0};
  do {
    interpret(run);
    if (run->verdict != VERDICT_REJECT && !run->fault.cause) return certainly(run->verdict);
    if (!first.cause) first = run->fault;
  } while (next_path(run));
  run->fault = first;
  return first.cause ? faulting() : certainly(VERDICT_REJECT);
}

Interpreter interpreter_for(Arena *arena, const Machine *machine, Word word,
                            uint64_t most_statements) {
  return (Interpreter){arena,
                       machine->listing->script,
                       &machine->input,
                       &machine->output,
                       word,
                       word.length,
                       integer_bits(machine->listing, word.length),
                       .steps_left = most_statements};
}

Interpretation interpret_word(Arena *arena, const Machine *machine, Word word,
                              uint64_t most_statements, bool *reached) {
  Interpreter run = interpreter_for(arena, machine, word, most_statements);
  run.reached = reached;
  Chances chances = (machine->branching == GUESSES ? search_paths : weigh_paths)(&run);
  return (Interpretation){
      chances, run.fault, {run.written.items, run.written.count}, most_statements - run.steps_left};
}
