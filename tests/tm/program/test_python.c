// Seeded random programs on three sides: the machine, the interpreter, and python3 itself.
#include "analysis/verification/interpretation.h"
#include "analysis/verification/simulation.h"
#include "support/process.h"
#include "tests/helpers/harness.h"
#include "tm/output.h"

enum { PROGRAMS = 6000, MOST_STEPS = 100000000 };

// In a form, a capital is a part still to be drawn: an Integer, Boolean, Character, Variable,
// Number or Relation.
static const char *const integers[] = {"V",
                                       "N",
                                       "V",
                                       "n",
                                       "N",
                                       "(I + I)",
                                       "(I - I)",
                                       "I * I",
                                       "I // I",
                                       "I % I",
                                       "-I",
                                       "I + N",
                                       "I - N",
                                       "abs(I)",
                                       "min(I, I)",
                                       "max(I, I, I)",
                                       "(I if B else I)",
                                       "int(C)",
                                       "len(w)",
                                       "f(I, I)",
                                       "(I or I)",
                                       "(I and I)",
                                       "I // 2",
                                       "I % 2",
                                       "2 * I",
                                       "int(B)"};
static const char *const booleans[] = {
    "t",         "1 == 1",    "t",       "1 == 0",      "t",
    "I R I",     "I R I R I", "I R N",   "C R C",       "(not B)",
    "(B and B)", "(B or B)",  "(not I)", "C in \"02\"", "C not in \"1\"",
    "(B) == (B)"};
static const char *const characters[] = {
    "c", "\"1\"", "c", "\"2\"", "c", "w[I]", "w[I % 3]", "w[-1]", "(C if B else C)", "min(C, C)"};
static const char *const variables[] = {"x", "y", "z"};
static const char *const numbers[] = {"0", "1", "2", "3", "5", "12", "-1", "-7"};
static const char *const relations[] = {"<", "<=", "==", "!=", ">", ">="};
static const char *const simple[] = {"V = I",     "V += I",      "V -= I",      "V *= N", "V //= I",
                                     "V %= I",    "x, y = I, I", "y, z = z, y", "t = B",  "c = C",
                                     "output(C)", "show(I)",     "show(V)"};
static const char *const loops[] = {
    "for V in range(min(I, 4)):", "for c in w:", "for V in range(I % 5, I % 7 - 2, N):"};
static const char *const exits[] = {"break", "continue", "return B"};

static const char PRELUDE[] = "  def f(a, b):\n"
                              "    if a > b:\n"
                              "      return a - n\n"
                              "    return b + 1\n"
                              "  def show(a):\n"
                              "    output(\"-\" if a < 0 else \"+\")\n"
                              "    a = abs(a)\n"
                              "    while a:\n"
                              "      output(\"1\" if a % 2 else \"0\")\n"
                              "      a //= 2\n"
                              "  x, y, z, t, c = 3, -2, n, False, \"0\"\n";
static const char *const words[] = {"", "1", "021", "21001"};

#define ANY(list, among) (list)[random_below(random, among)]

static void expand(Text *out, Random *random, const char *form, int depth) {
  enum { LEAVES = 5 };
  for (; *form; form++) {
    const char *part = *form == 'I'   ? ANY(integers, depth ? LENGTH(integers) : LEAVES)
                       : *form == 'B' ? ANY(booleans, depth ? LENGTH(booleans) : LEAVES)
                       : *form == 'C' ? ANY(characters, depth ? LENGTH(characters) : LEAVES)
                       : *form == 'V' ? ANY(variables, LENGTH(variables))
                       : *form == 'N' ? ANY(numbers, LENGTH(numbers))
                       : *form == 'R' ? ANY(relations, LENGTH(relations))
                                      : NULL;
    if (part)
      expand(out, random, part, MAX(depth - 1, 0));
    else
      text_add_bytes(out, form, 1);
  }
}

static void add_line(Text *out, Random *random, size_t indent, const char *form) {
  text_repeat(out, "  ", indent);
  expand(out, random, form, 2);
  text_add(out, "\n");
}

static void add_suite(Text *out, Random *random, size_t indent, bool in_loop) {
  for (size_t left = 1 + random_below(random, 3); left; left--) {
    size_t kind = indent < 3 ? random_below(random, 7) : 6;
    if (kind < 2) {
      add_line(out, random, indent, kind ? "if B:" : ANY(loops, LENGTH(loops)));
      add_suite(out, random, indent + 1, in_loop || !kind);
    } else if (kind == 2 && in_loop) {
      add_line(out, random, indent, "if B:");
      add_line(out, random, indent + 1, ANY(exits, LENGTH(exits)));
    } else {
      add_line(out, random, indent, ANY(simple, LENGTH(simple)));
    }
    if (kind != 1 || random_below(random, 2)) continue;
    add_line(out, random, indent, random_below(random, 2) ? "else:" : "elif B:");
    add_suite(out, random, indent + 1, in_loop);
  }
}

static const char *random_program(Arena *arena, uint64_t seed) {
  Random random = {seed};
  Text out = {.arena = arena};
  text_add(&out, PRELUDE);
  add_suite(&out, &random, 1, false);
  add_line(&out, &random, 1, "show(x - y + z)");
  add_line(&out, &random, 1, "return B");
  return out.items;
}

static Strings answers_of_python(Arena *arena, Strings programs) {
  Text script = {.arena = arena};
  text_add(&script, "def output(c): print(c, end='')\n"
                    "def run(w):\n"
                    "  try: print(' accept' if program(w, len(w)) else ' reject')\n"
                    "  except (IndexError, ZeroDivisionError, ValueError): print(' fault')\n");
  EACH (program, programs) {
    text_format(&script, "def program(w, n):\n%s", *program);
    for (size_t i = 0; i < LENGTH(words); i++) text_format(&script, "run('%s')\n", words[i]);
  }
  Text printed =
      run_tool(arena, (Tool){"Python", "python3", (const char *[]){"python3", "-", NULL}}, &script);
  return source_lines(arena, source_from_string(arena, "<python>", printed.items));
}

static const char *answer_of(Arena *arena, const Machine *machine, Word output, Chances chances) {
  return format(arena, "%s %s", output_text(arena, machine, output), chances_result(chances));
}

TEST(a_program_means_what_python_means) {
  Strings programs = {0};
  size_t stride = sampling_stride(6), verdicts = 0, overflows = 0;
  for (uint64_t seed = 0; seed < PROGRAMS; seed += stride)
    PUSH(arena, programs, random_program(arena, seed));
  const char **python = answers_of_python(arena, programs).items;
  EACH (program, programs) {
    Arena *scratch = arena_child(arena);
    const Machine *machine = machine_from(
        scratch, format(scratch,
                        "input-alphabet: [0, 1, 2]\noutput-alphabet: [0, 1, 2, +, '-']\n"
                        "degree: 1\nprogram: |\n%s",
                        *program));
    for (size_t i = 0; i < LENGTH(words); i++, python++) {
      Word word = word_from(machine, words[i]);
      Simulation run = simulate(scratch, machine, word, &(CheckOptions){.max_steps = MOST_STEPS});
      Interpretation meant = interpret_word(scratch, machine, word, MOST_STEPS, NULL);
      const char *got = answer_of(scratch, machine, kept_output(&run.output), run.chances),
                 *interpreted = answer_of(scratch, machine, meant.output, meant.chances);
      bool overflowed = run.fault.cause == FAULT_OVERFLOW;
      if (!equal(got, interpreted) || run.fault.cause != meant.fault.cause ||
          run.fault.place.line != meant.fault.place.line || (!overflowed && !equal(got, *python)))
        fail(arena, STATUS_CHECK_FAILED, NOWHERE,
             "on \"%s\": machine %s (%s), interpreter %s (%s), Python %s\n%s", words[i], got,
             cause_text(run.fault.cause), interpreted, cause_text(meant.fault.cause), *python,
             *program);
      verdicts += !run.fault.cause;
      overflows += overflowed;
    }
    arena_free(scratch);
  }
  assert_true(verdicts > programs.count);
  assert_true(overflows < programs.count / 2);
}

TEST_MAIN(RUN(a_program_means_what_python_means))
