// Words and configurations as terms. decode.c goes the other way.
#include "encoder/encoder.h"

#include "lambda/folded.h"
#include "support/count.h"

// The many short words of `verify` share their suffixes. A longer one is a view of its symbols.
enum { LONGEST_SHARED_WORD = 64 };

static const Term *input_suffix(const Encoding *encoding, Word word, size_t from) {
  const Term *string = scott_empty(&encoding->input);
  for (size_t i = word.length + 2; i-- > from;)
    string = scott_prepend(&encoding->input, input_symbol_at(encoding->machine, word, i), string);
  return string;
}

const Term *encode_input(const Encoding *encoding, Word word) {
  TermStore *store = encoding->store;
  if (word.length > LONGEST_SHARED_WORD) {
    ScottText text = {word.length + 2, left_marker(encoding->machine),
                      right_marker(encoding->machine), word.symbols};
    return folded_suffix(&encoding->input, arena_copy(store->arena, &text, 1, sizeof text), 0,
                         SPACE_INPUT);
  }
  store->space = SPACE_INPUT;
  const Term *string = input_suffix(encoding, word, 0);
  store->space = SPACE_PROGRAM;
  return string;
}

static const Term *number(const Encoding *encoding, size_t value) {
  const Term *string = scott_empty(&encoding->digits);
  for (unsigned bit = bit_length(value); bit--;)
    string = scott_prepend(&encoding->digits, value >> bit & 1, string);
  return string;
}

// Both strings start at the head, so the left one is reversed.
static const Term *apply_to_tape(const Term *function, const ScottAlphabet *alphabet,
                                 TapeContents tape) {
  const Term *left = scott_empty(alphabet), *right = left;
  for (size_t i = 0; i < tape.head; i++) left = scott_prepend(alphabet, tape.cells[i], left);
  for (size_t i = tape.length - 1; i > tape.head; i--)
    right = scott_prepend(alphabet, tape.cells[i], right);
  function = term_app(alphabet->store, function, left);
  function = term_app(alphabet->store, function, scott_symbol(alphabet, tape.cells[tape.head]));
  return term_app(alphabet->store, function, right);
}

static const Term *apply_to_input(const Term *function, const Encoding *encoding, Word word,
                                  size_t position) {
  TermStore *store = encoding->store;
  if (encoding->kind == ENCODING_INTRINSIC) {
    TapeContents tape = {NEW_ARRAY(encoding->arena, Symbol, word.length + 2), word.length + 2,
                         position};
    for (size_t i = 0; i < tape.length; i++)
      tape.cells[i] = input_symbol_at(encoding->machine, word, i);
    return apply_to_tape(function, &encoding->input, tape);
  }
  function = term_app(store, function, input_suffix(encoding, word, 0));
  function = term_app(store, function, number(encoding, position));
  return encoding->kind == ENCODING_CURSOR
             ? term_app(store, function, input_suffix(encoding, word, position))
             : function;
}

const Term *encode_configuration(const Encoding *encoding, const Configuration *configuration) {
  TermStore *store = encoding->store;
  const char *c = store_name(store, "c", 1);
  const Term *tuple = apply_to_input(term_var(store, 0, c), encoding, configuration->word,
                                     configuration->input_position);
  for (size_t i = 0; i < encoding->machine->tapes.count; i++)
    tuple = apply_to_tape(tuple, &encoding->work, configuration->tapes[i]);
  return term_lam(store, c,
                  term_app(store, tuple, scott_symbol(&encoding->states, configuration->state)));
}
