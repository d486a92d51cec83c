// Each program of tm-specs/programs against an ordinary C function for its language.
#include "analysis/verification/interpretation.h"
#include "analysis/verification/simulation.h"
#include "support/rational.h"
#include "tests/helpers/harness.h"
#include "tm/family.h"
#include "tm/word.h"

static const CheckOptions ample = {.max_steps = 1000000000, .max_states = DEFAULT_MAX_STATES};

static bool has_substring(const char *word) {
  const char *mark = strchr(word, '#');
  return mark && !strchr(mark + 1, '#') &&
         memmem(mark + 1, strlen(mark + 1), word, (size_t)(mark - word));
}

static uint64_t read_binary(const char **at) {
  uint64_t value = 0;
  while (**at == '0' || **at == '1') value = 2 * value + (*(*at)++ == '1');
  return value;
}

static bool is_product(const char *word) {
  uint64_t product = read_binary(&word);
  if (*word++ != '*') return false;
  product *= read_binary(&word);
  return *word++ == '=' && read_binary(&word) == product && !*word;
}

// 0 or 1, or -1 if no formula starts here.
static int read_formula(const char **at) {
  if (!**at) return -1;
  char first = *(*at)++;
  if (first == '0' || first == '1') return first - '0';
  int left = first == '!' || first == '(' ? read_formula(at) : -1;
  if (left < 0 || first == '!') return left < 0 ? -1 : !left;
  if (**at != '&' && **at != '|') return -1;
  bool is_and = *(*at)++ == '&';
  int right = read_formula(at);
  if (right < 0 || *(*at)++ != ')') return -1;
  return is_and ? left && right : left || right;
}

static bool is_true_formula(const char *word) { return read_formula(&word) == 1 && !*word; }

// 0 unless the word is a square matrix.
static size_t vertices_of(const char *word) {
  size_t size = 0;
  while (size * size < strlen(word)) size++;
  return size * size == strlen(word) ? size : 0;
}

static bool has_cycle(const char *word) {
  size_t size = vertices_of(word), parent[8] = {0, 1, 2, 3, 4, 5, 6, 7};
  for (size_t entry = 0; entry < size * size; entry++) {
    size_t a = entry / size, b = entry % size;
    if (a >= b || word[entry] != '1') continue;
    while (parent[a] != a) a = parent[a];
    while (parent[b] != b) b = parent[b];
    if (a == b) return true;
    parent[a] = b;
  }
  return false;
}

static bool has_path(const char *word) {
  size_t size = vertices_of(word);
  bool reached[8] = {true};
  for (size_t round = 0; round < size; round++)
    for (size_t entry = 0; entry < size * size; entry++)
      reached[entry % size] |= reached[entry / size] && word[entry] == '1';
  return size && reached[size - 1];
}

static bool has_no_path(const char *word) { return vertices_of(word) && !has_path(word); }

static const Machine *shipped(Arena *arena, const char *name) {
  return machine_at(arena, format(arena, "tm-specs/programs/%s.yaml", name));
}

typedef bool Language(const char *word);

// Returns whether it accepts.
static bool check_word(const Machine *machine, Language *language, const char *text) {
  Arena *scratch = arena_child(machine->arena);
  Chances got = simulate(scratch, machine, word_from(machine, text), &ample).chances;
  if (!equal(chances_result(got), language(text) ? "accept" : "reject"))
    fail(scratch, STATUS_CHECK_FAILED, NOWHERE, "%s on \"%s\" gives %s", machine->name, text,
         chances_result(got));
  arena_free(scratch);
  return language(text);
}

static void check_short_words(const Machine *machine, Language *language, size_t longest) {
  Word word = {NEW_ARRAY(machine->arena, Symbol, longest + 1), 0};
  do check_word(machine, language, word_text(machine->arena, machine, word));
  while (word_advance(machine, &word) && word.length <= longest);
}

TEST(substring) { check_short_words(shipped(arena, "substring"), has_substring, 7); }

TEST(multiplication) {
  const Machine *machine = shipped(arena, "multiplication");
  check_short_words(machine, is_product, 6);
  for (uint64_t n = 1; n < 12; n++) {
    Word word = family_word(arena, machine, machine->families.items, n, 1);
    assert_true(check_word(machine, is_product, word_text(arena, machine, word)));
    word.symbols[word.length - n] ^= 1;
    assert_false(check_word(machine, is_product, word_text(arena, machine, word)));
  }
}

static const char *random_formula(Arena *arena, Random *random, int depth) {
  size_t kind = random_below(random, depth ? 7 : 2);
  if (kind < 2) return kind ? "1" : "0";
  const char *left = random_formula(arena, random, depth - 1);
  if (kind == 2) return format(arena, "!%s", left);
  return format(arena, "(%s%c%s)", left, "&|"[kind % 2], random_formula(arena, random, depth - 1));
}

TEST(formula) {
  const Machine *machine = shipped(arena, "formula");
  check_short_words(machine, is_true_formula, 4);
  Random random = {1};
  for (int i = 0; i < 300; i++) {
    char *text = (char *)format(arena, "%s", random_formula(arena, &random, 4));
    check_word(machine, is_true_formula, text);
    size_t changed = random_below(&random, strlen(text));
    text[changed] = "01!&|()"[random_below(&random, 7)];
    check_word(machine, is_true_formula, text);
  }
}

static void check_graphs(Arena *arena, const char *name, Language *language, size_t largest,
                         size_t count) {
  const Machine *machine = shipped(arena, name);
  check_short_words(machine, language, 4);
  Random random = {2};
  size_t accepted = 0;
  for (size_t i = 0; i < count; i++) {
    size_t size = 3 + i % (largest - 2);
    char matrix[65] = {0};
    for (size_t entry = 0; entry < size * size; entry++)
      matrix[entry] = random_below(&random, 5) < 2 ? '1' : '0';
    accepted += check_word(machine, language, matrix);
  }
  assert_in_range(accepted, 1, count - 1);
}

TEST(cycle) { check_graphs(arena, "cycle", has_cycle, 6, 100); }
TEST(path) { check_graphs(arena, "path", has_path, 6, 100); }
TEST(no_path) { check_graphs(arena, "no-path", has_no_path, 4, 12); }

TEST(fingerprints) {
  const Machine *machine = shipped(arena, "fingerprints");
  Word word = {NEW_ARRAY(arena, Symbol, 6), 0};
  size_t mixed = 0;
  do {
    const char *text = word_text(arena, machine, word);
    size_t half = strcspn(text, "#");
    bool is_twice = word.length == 2 * half + 1 && !strncmp(text, text + half + 1, half);
    Chances got = simulate(arena, machine, word, &ample).chances;
    assert_true(chances_equal(got, interpret_word(arena, machine, word, 1000000, NULL).chances));
    mpq_srcptr accept = rational_constant(rationals_new(arena), got.accept);
    assert_true(is_twice ? equal(got.accept, "1") : mpq_cmp_ui(accept, 1, 2) < 0);
    mixed += equal(chances_result(got), "mixed");
  } while (word_advance(machine, &word) && word.length <= 5);
  assert_true(mixed > 0);
}

static uint64_t steps_on(const Machine *machine, size_t length) {
  Word zeros = {NEW_ARRAY(machine->arena, Symbol, length), length};
  Simulation run = simulate(machine->arena, machine, zeros, &ample);
  assert_int_equal(certain_verdict(run.chances), VERDICT_ACCEPT);
  return run.steps;
}

TEST(the_machines_are_decent) {
  const Machine *palindrome = machine_from(arena, "degree: 1\nprogram: |\n"
                                                  "  for i in range(n // 2):\n"
                                                  "    if w[i] != w[n - 1 - i]:\n"
                                                  "      return False\n"
                                                  "  return True\n"),
                *counter = machine_from(arena, "program: |\n  k = 0\n  for c in w:\n    k += 1\n"
                                               "  return k == n\n");
  assert_true(steps_on(palindrome, 256) <=
              3 * steps_on(machine_at(arena, "tm-specs/palindrome.yaml"), 256));
  // n log n grows 16 · 14 / 10 times.
  assert_true(steps_on(counter, 1 << 14) <= 23 * steps_on(counter, 1 << 10));
}

TEST_MAIN(RUN(substring), RUN(multiplication), RUN(formula), RUN(cycle), RUN(path), RUN(no_path),
          RUN(fingerprints), RUN(the_machines_are_decent))
