#include "kam/program.h"

#include "support/count.h"
#include "support/diagnostic.h"
#include "support/limits.h"

Program program_of(TermStore *store, const Term *function, const Term *input,
                   bool separate_spaces) {
  Program program = {
      .store = store, .root = input ? term_app(store, function, input) : function, .input = input};
  uint64_t size = program.root->size, apart = input && separate_spaces ? input->size : 0;
  if (size > MAX_TERM_SIZE)
    fail(store->arena, STATUS_LIMIT, NOWHERE,
         "term size limit: written out, the term has more than 2^62 constructors");
  program.width[SPACE_PROGRAM] = bit_length(size - apart);
  program.width[SPACE_INPUT] = bit_length(apart ? apart : size);
  return program;
}
