// Each machine of tm-specs/ against an ordinary C predicate for its language.
#include "support/random.h"
#include "tests/helpers/harness.h"
#include "tm/simulator.h"
#include "tm/word.h"

#include <glob.h>
#include <gmp.h>

static size_t occurrences(const char *word, char letter) {
  size_t count = 0;
  for (; *word; word++) count += *word == letter;
  return count;
}

static bool is_even(const char *word) { return occurrences(word, '1') % 2 == 0; }
static bool has_majority(const char *word) {
  return occurrences(word, '1') > occurrences(word, '0');
}

static bool has_equal_runs(const char *word, const char *letters) {
  size_t run = strlen(word) / strlen(letters);
  for (size_t i = 0; i < run * strlen(letters); i++)
    if (word[i] != letters[i / run]) return false;
  return strlen(word) == run * strlen(letters);
}

static bool is_zeros_then_ones(const char *word) { return has_equal_runs(word, "01"); }
static bool is_a_b_c(const char *word) { return has_equal_runs(word, "abc"); }

static bool is_palindrome(const char *word) {
  for (size_t i = 0, length = strlen(word); i < length; i++)
    if (word[i] != word[length - 1 - i]) return false;
  return true;
}

static bool is_balanced(const char *word) {
  char expected[2000];
  size_t depth = 0;
  for (; *word; word++) {
    if (*word == '(' || *word == '[')
      expected[depth++] = *word == '(' ? ')' : ']';
    else if (!depth || expected[--depth] != *word)
      return false;
  }
  return !depth;
}

static bool is_twice(const char *word) {
  size_t half = strcspn(word, "#");
  return occurrences(word, '#') == 1 && strlen(word) == 2 * half + 1 &&
         !memcmp(word, word + half + 1, half);
}

static bool is_prime(const char *word) {
  size_t n = strlen(word), divisor = 2;
  while (divisor < n && n % divisor) divisor++;
  return divisor == n;
}

static const char *read_numeral(mpz_t value, const char *word) {
  for (mpz_init(value); *word == '0' || *word == '1'; word++) {
    mpz_mul_2exp(value, value, 1);
    mpz_add_ui(value, value, *word == '1');
  }
  return word;
}

static bool is_divisible_by_3(const char *word) {
  mpz_t value;
  read_numeral(value, word);
  bool divisible = mpz_divisible_ui_p(value, 3);
  mpz_clear(value);
  return divisible;
}

static bool adds_up(const char *word) {
  mpz_t a, b, c;
  const char *plus = read_numeral(a, word), *equals = read_numeral(b, plus + (*plus == '+'));
  const char *end = read_numeral(c, equals + (*equals == '='));
  mpz_add(a, a, b);
  bool right = *plus == '+' && *equals == '=' && !*end && !mpz_cmp(a, c);
  mpz_clears(a, b, c, NULL);
  return right;
}

// ---- Long words that are in the language, or for some languages as likely as not

static void any_bits(Text *word, Random *random, size_t n) {
  while (n--) text_add(word, random_below(random, 2) ? "1" : "0");
}

static void zeros_and_ones(Text *word, Random *random, size_t n) {
  (void)random;
  text_repeat(word, "0", n);
  text_repeat(word, "1", n);
}

static void a_b_and_c(Text *word, Random *random, size_t n) {
  (void)random;
  for (const char *letter = "abc"; *letter; letter++) text_repeat(word, (char[]){*letter, 0}, n);
}

static void ones(Text *word, Random *random, size_t n) {
  text_repeat(word, "1", n + random_below(random, 2));
}

static void mirrored(Text *word, Random *random, size_t n) {
  any_bits(word, random, n + random_below(random, 2));
  while (n--) text_add(word, word->items[n] == '1' ? "1" : "0");
}

static void repeated(Text *word, Random *random, size_t n) {
  any_bits(word, random, n);
  text_add(word, format(word->arena, "#%s", word->items));
}

static void nested(Text *word, Random *random, size_t n, size_t kinds) {
  Strings closers = {0};
  while (n || closers.count) {
    if (!n || (closers.count && random_below(random, 2))) {
      text_add(word, POP(closers));
      continue;
    }
    size_t kind = random_below(random, kinds);
    text_add(word, kind ? "[" : "(");
    PUSH(word->arena, closers, kind ? "]" : ")");
    n--;
  }
}

static void round_brackets(Text *word, Random *random, size_t n) { nested(word, random, n, 1); }
static void mixed_brackets(Text *word, Random *random, size_t n) { nested(word, random, n, 2); }

static void true_sum(Text *word, Random *random, size_t n) {
  any_bits(word, random, n);
  text_add(word, "+");
  any_bits(word, random, n / 2);
  mpz_t a, b;
  read_numeral(b, read_numeral(a, word->items) + 1);
  mpz_add(a, a, b);
  text_format(word, "=%s", mpz_get_str(arena_alloc(word->arena, n + 4, 1), 2, a));
  mpz_clears(a, b, NULL);
}

typedef struct {
  const char *name;
  bool (*holds)(const char *word);
  void (*make)(Text *word, Random *random, size_t n);
} Language;

static const Language languages[] = {
    {"parity", is_even, any_bits},
    {"divisible-by-3", is_divisible_by_3, any_bits},
    {"zeros-then-ones", is_zeros_then_ones, zeros_and_ones},
    {"a-b-c", is_a_b_c, a_b_and_c},
    {"palindrome", is_palindrome, mirrored},
    {"brackets", is_balanced, round_brackets},
    {"majority", has_majority, any_bits},
    {"twice", is_twice, repeated},
    {"addition", adds_up, true_sum},
    {"prime", is_prime, ones},
    {"palindrome-by-copy", is_palindrome, mirrored},
    {"brackets-by-stack", is_balanced, mixed_brackets},
};

static bool check_word(const Language *language, const Machine *machine, Word word) {
  Arena *scratch = arena_child(machine->arena);
  Simulator *simulator = simulator_new(scratch, machine, word);
  simulator_run(simulator, 10000000);
  const char *text = word_text(scratch, machine, word);
  bool holds = language->holds(text);
  if (simulator_verdict(simulator) != (holds ? VERDICT_ACCEPT : VERDICT_REJECT))
    fail(machine->arena, STATUS_CHECK_FAILED, NOWHERE, "%s is wrong about \"%s\"", language->name,
         text);
  arena_free(scratch);
  return holds;
}

static const Machine *shipped(Arena *arena, const char *name) {
  return machine_at(arena, format(arena, "tm-specs/%s.yaml", name));
}

TEST(each_machine_decides_its_language_on_all_short_words) {
  for (const Language *language = languages; language < languages + LENGTH(languages); language++) {
    const Machine *machine = shipped(arena, language->name);
    Word word = {NEW_ARRAY(arena, Symbol, 100), 0};
    for (size_t tried = 0; tried < 22000 && word.length < 60; tried++, word_advance(machine, &word))
      check_word(language, machine, word);
  }
}

TEST(each_machine_decides_long_words_and_their_near_misses) {
  Random random = {1};
  for (const Language *language = languages; language < languages + LENGTH(languages); language++) {
    const Machine *machine = shipped(arena, language->name);
    size_t accepted = 0, tried = 0;
    for (; tried < 60; tried += 2) {
      Text text = {.arena = arena};
      language->make(&text, &random, 40 + random_below(&random, 60));
      Word word = word_from(machine, text.items);
      accepted += check_word(language, machine, word);
      word.symbols[random_below(&random, word.length)] =
          (Symbol)random_below(&random, letter_count(machine));
      word.length -= !random_below(&random, 4);
      accepted += check_word(language, machine, word);
    }
    assert_in_range(accepted, 5, tried - 5);
  }
}

TEST(the_busy_beaver_is_the_champion) {
  Simulator *simulator = simulator_new(arena, shipped(arena, "busy-beaver-5"), (Word){0});
  simulator_run(simulator, UINT64_MAX);
  assert_int_equal(simulator->steps, 47176870);
  TapeContents tape = simulator_configuration(simulator, arena).tapes[0];
  size_t written = 0;
  for (size_t i = 0; i < tape.length; i++)
    written += tape.cells[i] != blank_symbol(simulator->machine);
  assert_int_equal(written, 4098);
}

TEST(no_shipped_machine_goes_untested) {
  glob_t files;
  assert_int_equal(glob("tm-specs/*.yaml", 0, NULL, &files), 0);
  size_t count = files.gl_pathc;
  globfree(&files);
  assert_int_equal(count,
                   LENGTH(languages) + 7); // the busy beaver; the others are in tests/analysis/
}

TEST_MAIN(RUN(each_machine_decides_its_language_on_all_short_words),
          RUN(each_machine_decides_long_words_and_their_near_misses),
          RUN(the_busy_beaver_is_the_champion), RUN(no_shipped_machine_goes_untested))
