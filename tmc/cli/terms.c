#include "tmc/cli/terms.h"

#include "analysis/verification/cross_check.h"
#include "lambda/blc.h"

// In the order of --syntax's choices.
enum { SYNTAX_LAMBDA, SYNTAX_COMPACT, SYNTAX_BLC };

const Source *term_source(const Invocation *invocation) {
  const char *text = option_text(invocation, OPTION_EXPRESSION);
  if (!text == !invocation->operands.count)
    usage_error(invocation, "give either a FILE or -e TERM");
  return text ? source_from_string(invocation->arena, "<term>", text)
              : source_read(invocation->arena, invocation->operands.items[0], NOWHERE);
}

static const Term *read_term(const Invocation *invocation, TermStore *store, const Source *source,
                             ParseOptions options) {
  size_t syntax = option_choice(invocation, OPTION_SYNTAX);
  options.compact = syntax == SYNTAX_COMPACT;
  return syntax == SYNTAX_BLC ? blc_parse(store, source, options)
                              : term_parse(store, source, options);
}

Program load_program(const Invocation *invocation, Arena *arena, const Source *source,
                     ParseOptions options) {
  TermStore *store = store_new(arena);
  const Term *term = read_term(invocation, store, source, options), *input = NULL;
  if (option_given(invocation, OPTION_ARG)) {
    store->space = SPACE_INPUT;
    input = read_term(invocation, store,
                      source_from_string(arena, "<arg>", option_text(invocation, OPTION_ARG)),
                      (ParseOptions){.allow_free = options.allow_free});
    store->space = SPACE_PROGRAM;
  }
  return program_of(store, term, input, !option_choice(invocation, OPTION_ADDRESS_SPACES));
}

uint64_t transition_limit(const Invocation *invocation, const AbstractMachine *machine) {
  return option_number(invocation, OPTION_MAX_STEPS,
                       machine == &space_kam ? DEFAULT_MAX_TRANSITIONS
                                             : DEFAULT_MAX_TRANSITIONS / 10);
}
