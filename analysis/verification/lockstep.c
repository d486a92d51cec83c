#include "analysis/verification/lockstep_methods.h"

// This is hundreds of times what a step takes.
uint64_t step_allowance(const Machine *machine, Word word) {
  uint64_t symbols = machine->input.names.count + machine->work.names.count * machine->tapes.count;
  uint64_t written = machine->longest_output * (machine->output.names.count + 8);
  return 1000 * ((word.length + 8) * (symbols + 32) + machine->states.count + written);
}

static const Method *method_for(const Verifier *verifier) {
  return verifier->encoding->machine->branching ? &along_all_branches : &along_one_path;
}

Finding verify_verdict(const Verifier *verifier, Word word) {
  return method_for(verifier)->verdict(verifier, word);
}

Finding verify_word(const Verifier *verifier, Word word) {
  return method_for(verifier)->word(verifier, word);
}

// From a final configuration there is just one path.
Finding verify_step(const Verifier *verifier, const Configuration *start) {
  bool is_final = is_final_state(verifier->encoding->machine, start->state);
  return (is_final ? &along_one_path : method_for(verifier))->step(verifier, start);
}
