// ld_run fails if either machine gets stuck, reads a hole or writes one twice, and if the two
// differ.
#include "companions/destinations/destinations.h"
#include "tests/helpers/harness.h"
#include "tests/helpers/ld_programs.h"

#include <glob.h>

enum { STEPS = 10000000, EFFORT = 10000000 };

static LdFile *loaded(Arena *arena, const char *text) {
  return ld_load(arena, source_from_string(arena, "<test>", text));
}

static LdOutcome run(Arena *arena, const char *text) {
  return ld_run(arena, loaded(arena, text), STEPS, (Tracer){0});
}

static void load(Arena *arena, const char *text) { loaded(arena, text); }

static Strings programs_in(Arena *arena, const char *pattern) {
  glob_t files;
  Strings texts = {0};
  assert_int_equal(glob(pattern, 0, NULL, &files), 0);
  for (char **path = files.gl_pathv; *path; path++)
    PUSH(arena, texts, source_read(arena, *path, NOWHERE)->text);
  globfree(&files);
  return texts;
}

static const char *expected_of(Arena *arena, const char *text) {
  text += strlen("-- expect: ");
  return copy_string(arena, text, strcspn(text, "\n"));
}

TEST(the_examples_give_their_values_on_both_machines) {
  EACH (text, programs_in(arena, "examples/destinations/*.ld")) {
    LdOutcome outcome = run(arena, *text);
    assert_string_equal(outcome.value, expected_of(arena, *text));
    assert_true(outcome.is_cross_checked);
  }
  EACH (text, programs_in(arena, "tests/companions/destinations/refused/*.ld"))
    assert_refused(load, *text, STATUS_CHECK_FAILED, "it has the mode {1 ^0}, and needs");
}

#define NAT "type Nat = 1 + Nat  type List T = 1 + T * List T  "

TEST(values_print_by_their_types) {
  const char *const cases[][3] = {
      {"Nat", "Inr 9223372036854775807", "9223372036854775808"},
      {"1 + (1 + Nat)", "5", "5"},
      {"1 + (1 + 1 * 1)", "1", "Inr (Inl ())"},
      {"List (List Nat)", "[] :: (2 :: []) :: []", "[[], [2]]"},
      {"(Nat + Nat) + 1", "Inl (Inr 3)", "Inl (Inr 3)"},
      {"!{w ^2} (List 1) * (1 >< [1])", "(E{w ^2} [], alloc)", "(E{w ^2} [], <ampar>)"},
      {"Nat", "(\\main -> main : Nat -> Nat) 2", "2"},
      {"Nat", "let f = (\\u -> u ; two : 1 -> Nat) in let two = () in f two def two : Nat = 2",
       "2"}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    LdOutcome outcome =
        run(arena, format(arena, NAT "def main : %s = %s", cases[i][0], cases[i][1]));
    assert_string_equal(outcome.value, cases[i][2]);
    assert_true(outcome.is_cross_checked);
  }
}

// A shared function holds an ampar, and a shared ampar holds its destination in a function.
TEST(sharing_goes_through_functions) {
  const char *const bodies[] = {
      "let {w inf} f = (let a = (alloc : Nat >< [Nat]) in \\n -> from' (map a with d -> d <- n) : "
      "Nat -> Nat) "
      "in (f 1, f 2)",
      "let {w inf} a = (map alloc with d -> \\n {1 ^1} -> d <- n : Nat >< (Nat ->{1 ^1} 1)) "
      "in (from' (map a with f -> f 1), from' (map a with f -> f 2))"};
  for (size_t i = 0; i < LENGTH(bodies); i++)
    assert_string_equal(run(arena, format(arena, NAT "def main : Nat * Nat = %s", bodies[i])).value,
                        "(1, 2)");
}

TEST(faults_in_names_types_and_modes_are_explained) {
  const char *const cases[][2] = {
      {"type A = A", "the type 'A' unfolds for ever"},
      {"type Id T = T  type A = Id A", "the type 'A' unfolds for ever"},
      {"type A T = 1 + B (T * T)  type B T = A T", "must be bare parameters"},
      {"type A = List", "the type 'List' takes 1 argument, and has 0 here"},
      {"type A = Natt", "no type is named 'Natt'; did you mean 'Nat'?"},
      {"def f @T : T -> Nat = \\x -> x", "this has the type T, where Nat is needed"},
      {"def f : 1 -> 1 = \\x {w inf} -> x", "has the mode {w inf}, and needs {1 ^0}"},
      {"def f : 1 = let x = Inl () in x", "write it as (term : type)"},
      {"def f : 1 + (1 + 1) = 2", "this numeral is no value"},
      {"type A = 1 + B  type B = Nat + A  def f : A = 1000000000001", "this numeral is no value"},
      {"def f : 1 * 1 -> 1 = \\p -> case p of (x, x) -> x", "this pattern binds 'x' twice"},
      {"def f : 1 -> Nat -> 1 = \\u -> \\n -> case n of {Inl a -> a ; u, Inr m -> f () m}",
       "the variable 'u' is forgotten in the other branch: it has the mode {1 ^0}, and needs {w "
       "^0}"},
      {"def f : [1] -> !{w ^0} [1] = \\d -> E{w ^0} d", "the destination 'd' is reused"},
      {"def f : 1 ->{1 ^1} 1 = \\u {1 ^1} -> u ; ()", "it has the mode {1 ^1}, and needs {1 ^0}"},
      {"def f : [1] ->{1 inf} 1 = \\d {1 inf} -> d <| Inl", "this fills in a sum"},
      {"def f : [{w inf} Nat] -> Nat ->{1 ^1} 1 = \\d -> \\n {1 ^1} -> d <- n",
       "and needs {w inf}"},
      {"def f : [{1 inf} 1] -> 1 = \\d -> d <. to ()", "where [1] is needed"},
      {"def f : 1 * [1] = from alloc", "`from` needs an ampar whose right side is !{1 inf} T"}};
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(load, format(arena, NAT "%s def main : 1 = ()", cases[i][0]),
                   STATUS_CHECK_FAILED, cases[i][1]);
  assert_string_equal(run(arena,
                          NAT "type A = 1 + B  type B = Nat + A  def f : A = 1000000000000 "
                              "type Rose T = T * List (Rose T)  def main : Rose Nat = (1, [])")
                          .value,
                      "(1, [])");
}

TEST(well_typed_programs_are_safe) {
  size_t programs = 0, checked = 0, with_copies = 0;
  for (uint64_t seed = 0; seed < 6000; seed += sampling_stride(2), programs++) {
    Arena *scratch = arena_child(arena);
    LdOutcome outcome = run(scratch, random_ld_program(scratch, seed, KEEPS_THE_RULES));
    assert_non_null(outcome.value);
    checked += outcome.is_cross_checked;
    with_copies += outcome.copied > 0;
    arena_free(scratch);
  }
  assert_true(checked * 10 > programs * 9 && with_copies * 50 > programs);
}

TEST(one_lapse_is_refused_in_its_own_words) {
  const char *const words[] = {
      [FORGETS] = "is forgotten", [REUSES] = "is reused", [LETS_ESCAPE] = "is escaping"};
  for (Lapse lapse = FORGETS; lapse <= LETS_ESCAPE; lapse++) {
    size_t refused = 0;
    for (uint64_t seed = 0; seed < 1500; seed += sampling_stride(2)) {
      Arena *scratch = arena_child(arena);
      const char *text = random_ld_program(scratch, seed, lapse);
      if (text) assert_refused(load, text, STATUS_CHECK_FAILED, words[lapse]);
      refused += text != NULL;
      arena_free(scratch);
    }
    assert_true(refused > 20);
  }
}

// Without the type checker, so the safety that the other tests see is not for want of looking.
TEST(both_machines_notice_an_unsafe_program) {
  const char *const cases[][2] = {
      {"from' (map alloc with d -> d <- 0 ; d <- 1)", WRITES_TWICE},
      {"from' (map alloc with d -> ())", READS_A_HOLE},
      {"from' (map alloc with d -> case d <| Inr of (a, b) -> ())", NO_RULE}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    LdFile *file = parse_ld_file(
        arena,
        source_from_string(arena, "<test>", format(arena, NAT "def main : Nat = %s", cases[i][0])));
    check_declarations(file);
    resolve_scopes(file);
    LdRun runs[] = {run_in_place(arena, file, STEPS),
                    run_reference(arena, file, STEPS, EFFORT, (Tracer){0})};
    for (LdRun *each = runs; each < runs + LENGTH(runs); each++) {
      if (each->value) value_text(arena, file, each);
      assert_string_equal(each->stuck, cases[i][1]);
    }
  }
}

// ---- The sugar, written out

static const char *in_the_core(Arena *arena, const Expr *e) {
#define PART(number) in_the_core(arena, e->parts[number])
#define BUILD(...) format(arena, "from' (map alloc with d' -> %s)", format(arena, __VA_ARGS__))
  switch (e->form) {
  case FORM_UNIT: return BUILD("d' <| ()");
  case FORM_INL: return BUILD("d' <| Inl <- (%s)", PART(0));
  case FORM_INR: return BUILD("d' <| Inr <- (%s)", PART(0));
  case FORM_EXPONENTIAL: return BUILD("d' <| E%s <- (%s)", mode_text(arena, e->mode), PART(0));
  case FORM_PAIR:
    return BUILD("case d' <| (,) of (a', b') -> a' <- (%s) ; b' <- (%s)", PART(0), PART(1));
  case FORM_LAMBDA: return BUILD("d' <| (\\%s -> %s)", e->x->name, PART(0));
  case FORM_LET:
    return format(arena, "(%s) (%s)", BUILD("d' <| (\\%s -> %s)", e->x->name, PART(1)), PART(0));
  case FORM_FILL_FUNCTION:
    return format(arena, "(%s) <| (\\%s -> %s)", PART(0), e->parts[1]->x->name,
                  in_the_core(arena, e->parts[1]->parts[0]));
  case FORM_FROM_PRIME:
    return format(arena,
                  "case from (map %s with z' -> z' ; E{1 inf} ()) of (s', e') -> "
                  "case e' of E{1 inf} z' -> z' ; s'",
                  PART(0));
  default: break;
  }
  Expr shown = *e, parts[3];
  for (size_t i = 0; i < 3 && e->parts[i]; i++) {
    parts[i] = (Expr){FORM_NAME, .name = format(arena, "(%s)", PART(i))};
    shown.parts[i] = &parts[i];
  }
  Text text = {.arena = arena};
  print_expr(&text, &shown, SIZE_MAX / 3);
  return text.items;
}

TEST(the_sugar_means_its_expansion) {
  for (uint64_t seed = 0; seed < 600; seed += sampling_stride(2)) {
    Arena *scratch = arena_child(arena);
    const char *text = random_ld_program(scratch, seed, KEEPS_THE_RULES);
    LdFile *sweet = loaded(scratch, text);
    const char *body = strstr(strstr(text, "def main"), " = ");
    LdFile *plain = parse_ld_file(
        scratch, source_from_string(scratch, "<core>",
                                    format(scratch, "%.*s = %s", (int)(body - text), text,
                                           in_the_core(scratch, sweet->main->body))));
    check_declarations(plain);
    resolve_scopes(plain);
    LdRun core = run_in_place(scratch, plain, STEPS);
    assert_non_null(core.value);
    assert_string_equal(value_text(scratch, plain, &core),
                        ld_run(scratch, sweet, STEPS, (Tracer){0}).value);
    arena_free(scratch);
  }
}

TEST_MAIN(RUN(the_examples_give_their_values_on_both_machines), RUN(values_print_by_their_types),
          RUN(sharing_goes_through_functions), RUN(faults_in_names_types_and_modes_are_explained),
          RUN(well_typed_programs_are_safe), RUN(one_lapse_is_refused_in_its_own_words),
          RUN(both_machines_notice_an_unsafe_program), RUN(the_sugar_means_its_expansion))
