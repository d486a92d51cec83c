#include "lambda/blc.h"
#include "lambda/print.h"
#include "lambda/walk.h"
#include "tests/helpers/generate.h"

TEST(sugar_means_what_it_should) {
  const char *const pairs[][2] = {
      {"λx y. x # comment", "\\a.\\b.a -- comment"},
      {"z \\m. o m", "z (\\m. (o m))"},
      {"a b c", "(a b) c"},
      {"let x = a; y = x in y x", "(\\x. (\\y. y x) x) a"},
      {"let if = a; in f let x = if in x", "(\\i. f ((\\x. x) i)) a"},
      {"I = \\x. x; K = \\x y. x; K I (\\I. I)", "(\\x y. x) (\\x. x) (\\x. x)"},
  };
  TermStore *store = store_new(arena);
  for (size_t i = 0; i < LENGTH(pairs); i++)
    assert_true(
        terms_equivalent(arena, term_from(store, pairs[i][0]), term_from(store, pairs[i][1])));
  assert_false(terms_equivalent(arena, term_from(store, "\\x y. x"), term_from(store, "\\x y. y")));
  assert_false(terms_equivalent(arena, term_from(store, "a"), term_from(store, "b")));
}

// Their binders reuse three names at random, so printing has to rename.
TEST(random_terms_read_back_as_text_and_as_bits) {
  TermStore *store = store_new(arena);
  for (uint64_t seed = 0; seed < 2000; seed++) {
    const Term *term = random_term(store, &(Random){seed}, 2 + seed % 60);
    assert_true(terms_equivalent(arena, term, term_from(store, term_text(arena, term))));
    Text bits = {.arena = arena};
    blc_print(&bits, term);
    assert_true(terms_equivalent(
        arena, term,
        blc_parse(store, source_from_string(arena, "bits", bits.items), (ParseOptions){0})));
  }
}

TEST(binary_lambda_calculus_is_tromps) {
  Text bits = {.arena = arena};
  blc_print(&bits, term_from(store_new(arena), "\\x y z. x z (y z)"));
  assert_string_equal(bits.items, "00000001011110100111010");
}

TEST(the_deterministic_calculus_takes_only_values_as_arguments) {
  TermStore *store = store_new(arena);
  assert_true(term_is_deterministic(term_from(store, "\\x y. y (\\z. x x y z)")));
  assert_false(term_is_deterministic(term_from(store, "\\x y. y (x x y)")));
  assert_false(term_is_closed(term_from(store, "\\x. y")));
}

static void parse_closed(Arena *arena, const char *text) {
  term_parse(store_new(arena), source_from_string(arena, "t", text), (ParseOptions){0});
}

static void parse_bits(Arena *arena, const char *text) {
  blc_parse(store_new(arena), source_from_string(arena, "t", text), (ParseOptions){0});
}

TEST(faults_are_named_with_their_place) {
  const char *const cases[][2] = {
      {"\\x.\n  x y", "t:2:5: error: unbound variable 'y'"},
      {"\\x. (x x", "t:1:5: error: this '(' is never closed"},
      {"\\x. x)", "t:1:6: error: expected the end of the term, but found ')'"},
      {"\\x -> x", "t:1:4: error: the character '-' has no meaning"},
      {"\\x → x", "t:1:4: error: the character '→' has no meaning"},
      {"\\. x", "t:1:2: error: expected a name"},
      {"\\x.", "t:1:4: error: expected a term"},
      {"let x = \\y. y", "expected ';' or 'in'"},
      {"", "expected a term"},
  };
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(parse_closed, cases[i][0], STATUS_BAD_INPUT, cases[i][1]);
  assert_refused(parse_bits, "00110", STATUS_BAD_INPUT, "t:1:3: error: unbound variable");
  assert_refused(parse_bits, "001", STATUS_BAD_INPUT, "the bits end in the middle");
  assert_refused(parse_bits, "00100", STATUS_BAD_INPUT, "t:1:5: error: the term is complete here");

  Text doubling = {.arena = arena};
  text_add(&doubling, "d = \\x. x;");
  text_repeat(&doubling, "d = d d;", 70);
  text_add(&doubling, "d");
  assert_refused(parse_closed, doubling.items, STATUS_LIMIT, "term size limit");
}

TEST_MAIN(RUN(sugar_means_what_it_should), RUN(random_terms_read_back_as_text_and_as_bits),
          RUN(binary_lambda_calculus_is_tromps),
          RUN(the_deterministic_calculus_takes_only_values_as_arguments),
          RUN(faults_are_named_with_their_place))
