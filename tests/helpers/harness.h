// What every test program uses. Tests run from the root of the checkout.
#pragma once

#include "lambda/term.h"
#include "support/diagnostic.h"
#include "tm/machine.h"

#include <cmocka.h>
#undef fail // the name is that of diagnostic.h

// The body gets a new `arena`. If it fails in the sense of diagnostic.h, so does the test.
#define TEST(name)                                                                                 \
  static void name##_body(Arena *arena);                                                           \
  static void name(void **state) {                                                                 \
    (void)state;                                                                                   \
    run_in_arena(name##_body);                                                                     \
  }                                                                                                \
  static void name##_body(__attribute__((unused)) Arena *arena)

#define RUN(name) cmocka_unit_test(name)
#define TEST_MAIN(...)                                                                             \
  int main(void) {                                                                                 \
    const struct CMUnitTest tests[] = {__VA_ARGS__};                                               \
    return cmocka_run_group_tests(tests, NULL, NULL);                                              \
  }

void run_in_arena(void (*body)(Arena *arena));

// Runs `job` on the text, and checks its status and that its diagnostics hold `message`.
void assert_refused(void (*job)(Arena *arena, const char *text), const char *text, Status status,
                    const char *message);

const Term *term_from(TermStore *store, const char *text);
const char *term_text(Arena *arena, const Term *term);
Machine *machine_from(Arena *arena, const char *text);
Machine *machine_at(Arena *arena, const char *path);
Word word_from(const Machine *machine, const char *text);

// The rows of a tab-separated file, without its header.
typedef VECTOR(Strings) Rows;
Rows read_rows(Arena *arena, const char *path);
uint64_t number_in(const char *text);

// A test of many cases takes every k-th: all of them under `make test-thorough`, and fewer
// than usual under the sanitizers.
size_t sampling_stride(size_t usual);

// A path in the corpus of other people's files. Skips the test if the corpus is not there.
const char *corpus_path(Arena *arena, const char *name);
