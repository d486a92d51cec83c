#include "tmc/cli/terms.h"

#include "analysis/verification/cross_check.h"
#include "lambda/blc.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tmc/cli/inputs.h"

enum { DEFAULT_TAPE_TRANSITIONS = 200000 };

static const char *term_file(const Invocation *invocation) {
  if (option_given(invocation, OPTION_TERM)) return option_text(invocation, OPTION_TERM);
  return invocation->operands.count ? invocation->operands.items[0] : NULL;
}

Syntax chosen_syntax(const Invocation *invocation) {
  const char *path = term_file(invocation), *extension = path ? strrchr(path, '.') : NULL;
  if (!option_given(invocation, OPTION_SYNTAX) && extension && equal(extension, ".blc8"))
    return SYNTAX_BLC8;
  return (Syntax)option_choice(invocation, OPTION_SYNTAX);
}

const Source *term_source(const Invocation *invocation) {
  const char *text = option_text(invocation, OPTION_EXPRESSION);
  bool is_packed = chosen_syntax(invocation) == SYNTAX_BLC8;
  if (!text == !term_file(invocation)) usage_error(invocation, "give either a FILE or -e TERM");
  if (text && is_packed)
    usage_error(invocation, "--syntax blc8 is for files; for 0s and 1s, use blc");
  return text ? source_from_string(invocation->arena, "<term>", text)
              : source_read_as(invocation->arena, term_file(invocation), NOWHERE, MAX_FILE_BYTES,
                               is_packed ? blc8_unpacked : NULL);
}

typedef struct {
  TermStore *store;
  const Source *source;
  ParseOptions options;
  const Term *term;
} Parsing;

static void parse(void *data) {
  Parsing *parsing = data;
  bool is_binary = parsing->options.syntax == SYNTAX_BLC || parsing->options.syntax == SYNTAX_BLC8;
  parsing->term =
      (is_binary ? blc_parse : term_parse)(parsing->store, parsing->source, parsing->options);
}

static void parse_afresh(void *data) {
  Parsing *parsing = data;
  parsing->store = store_new(parsing->store->arena);
  parse(parsing);
}

// In a context of its own, so that its errors are not shown.
static bool is_closed_term_in(Syntax syntax, Parsing parsing) {
  Arena *root = arena_root(DEFAULT_MAX_MEMORY / 8);
  if (!root) return false;
  parsing.store = &(TermStore){.arena = root};
  parsing.options = (ParseOptions){syntax, .from = parsing.options.from, .to = parsing.options.to};
  bool is_read = attempt(arena_context(root), parse_afresh, &parsing) == STATUS_OK;
  arena_free(root);
  return is_read;
}

const Term *read_term(const Invocation *invocation, TermStore *store, const Source *source,
                      ParseOptions options) {
  static const Syntax others[] = {SYNTAX_BLC, SYNTAX_DE_BRUIJN, SYNTAX_DE_BRUIJN_0, SYNTAX_AIT,
                                  SYNTAX_COMPACT};
  Context *context = arena_context(store->arena);
  Parsing parsing = {store, source, options, NULL};
  parsing.options.syntax = chosen_syntax(invocation);
  Status status = attempt(context, parse, &parsing);
  if (status == STATUS_OK) return parsing.term;
  for (size_t i = 0;
       status == STATUS_BAD_INPUT && !option_given(invocation, OPTION_SYNTAX) && i < LENGTH(others);
       i++) {
    if (!is_closed_term_in(others[i], parsing)) continue;
    note_at(invocation->arena, NOWHERE, "--syntax %s reads this term",
            split(invocation->arena, option_table[OPTION_SYNTAX].argument, "|").items[others[i]]);
    break;
  }
  abandon(context, status);
}

// The markers get other names if words may hold theirs.
Machine *reader_of_words(const Invocation *invocation, const Source *source) {
  Arena *arena = invocation->arena;
  Machine *machine = machine_new(arena, source);
  Strings letters = option_given(invocation, OPTION_INPUT_ALPHABET) ? given_letters(invocation)
                                                                    : split(arena, "0 1", " ");
  EACH (letter, letters) alphabet_add(&machine->input, *letter, NOWHERE);
  bool are_taken =
      is_among("^", letters.items, letters.count) || is_among("$", letters.items, letters.count);
  alphabet_add(&machine->input, are_taken ? "begin" : "^", NOWHERE);
  alphabet_add(&machine->input, are_taken ? "end" : "$", NOWHERE);
  return machine;
}

static const Term *given_string(const Invocation *invocation, TermStore *store) {
  const Source *text =
      source_from_string(store->arena, "<word>", option_text(invocation, OPTION_INPUT));
  const Machine *machine = reader_of_words(invocation, text);
  Word word = word_parse(store->arena, machine, text->text, (Place){text, 1, 1});
  stop_on_errors(store->arena);
  Encoding encoding = {.machine = machine,
                       .store = store,
                       .input = scott_alphabet(store, "b", machine->input.names.count)};
  return encode_input(&encoding, word);
}

Program load_program(const Invocation *invocation, Arena *arena, const Source *source,
                     ParseOptions options) {
  TermStore *store = store_new(arena);
  const Term *term = read_term(invocation, store, source, options), *input = NULL;
  refuse_together(invocation, OPTION_ARG, OPTION_INPUT);
  if (option_given(invocation, OPTION_INPUT))
    input = given_string(invocation, store);
  else if (option_given(invocation, OPTION_INPUT_ALPHABET))
    usage_error(invocation, "--input-alphabet goes with --input");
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
                       : machine->footprint  ? DEFAULT_TAPE_TRANSITIONS
                                             : DEFAULT_MAX_TRANSITIONS / 10);
}
