// Folded terms must be the terms that they stand for, to the printer and to every machine.
#include "encoder/encoder.h"
#include "lambda/folded.h"
#include "lambda/walk.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"

TEST(a_folded_string_is_the_string) {
  static const uint16_t middle[] = {2, 0, 1};
  static const ScottText text = {5, 1, 2, middle};
  TermStore *store = store_new(arena);
  ScottAlphabet alphabet = scott_alphabet(store, "s", 3);
  const Term *string = scott_empty(&alphabet);
  for (size_t position = text.length; position--;)
    string = scott_prepend(&alphabet, text_symbol(&text, position), string);
  assert_string_equal(term_text(arena, folded_suffix(&alphabet, &text, 0, SPACE_INPUT)),
                      term_text(arena, string));
  assert_true(terms_equivalent(arena, folded_suffix(&alphabet, &text, 0, SPACE_INPUT), string));
}

// Its text reads back as ordinary nodes.
TEST(a_machine_of_many_states_has_the_figures_of_its_unfolded_term) {
  for (uint64_t seed = 0; seed < 6; seed++) {
    Random random = {seed};
    size_t states = 40 + random_below(&random, 20);
    Text spec = {.arena = arena};
    text_add(&spec, "start: s0\nstates:\n");
    for (size_t i = 0; i < states; i++)
      text_format(&spec, "  s%zu: [{input: $, next: accept}, {input-head: right, next: s%zu}]\n", i,
                  random_below(&random, states));
    const Machine *machine = machine_from(arena, spec.items);
    Word word = random_word_for(machine, &random, 70);
    Program folded =
        encoding_program(encode_machine(arena, machine, seed % ENCODING_COUNT), word, false);
    assert_true(folded.root->features & HAS_FOLDED);
    const Figures *figures = &run_on_every_engine(arena, &folded, NO_LIMIT, seed)->figures;

    TermStore *store = store_new(arena);
    Program plain = program_of(store, term_from(store, term_text(arena, folded.root)), NULL, false);
    Figures expected = run_on_every_engine(arena, &plain, NO_LIMIT, seed)->figures;
    expected.position.visits = figures->position.visits;
    assert_same_figures(arena, figures, &expected);
  }
}

TEST_MAIN(RUN(a_folded_string_is_the_string),
          RUN(a_machine_of_many_states_has_the_figures_of_its_unfolded_term))
