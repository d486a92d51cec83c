#include "companions/sm5/machine.h"
#include "companions/sm5/sm5.h"
#include "support/random.h"
#include "tests/helpers/harness.h"

#include <glob.h>
#include <inttypes.h>

#define NO_COLLECTOR UINT64_MAX

static int next_byte(void *data) {
  const char **input = data;
  return **input ? (uint8_t) * (*input)++ : -1;
}

static void write_line(void *text, int64_t integer) { text_format(text, "%" PRId64 "\n", integer); }

typedef struct {
  const char *output;
  Sm5Outcome outcome;
} Result;

static Sm5Program loaded(Arena *arena, const char *text) {
  return sm5_load(arena, source_from_string(arena, "<test>", text));
}

static Result run(Arena *arena, const char *text, const char *input, uint64_t cells) {
  Text output = {.arena = arena};
  Sm5Options options = {200000, cells, {next_byte, &input}, write_line, .data = &output};
  Sm5Outcome outcome = sm5_run(arena, loaded(arena, text), &options);
  if (outcome.difference) assert_string_equal(text, outcome.difference);
  return (Result){text_string(&output), outcome};
}

static const char *emitted(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  sm5_emit(&out, loaded(arena, text));
  return out.items;
}

static const char *beside(Arena *arena, const char *path, const char *extension) {
  path = format(arena, "%.*s%s", (int)strlen(path) - 1, path, extension);
  glob_t found;
  bool exists = !glob(path, 0, NULL, &found);
  globfree(&found);
  return exists ? source_read(arena, path, NOWHERE)->text : "";
}

TEST(the_examples_write_what_they_should) {
  glob_t files;
  assert_int_equal(glob("examples/sm5/*.k", 0, NULL, &files), 0);
  for (char **path = files.gl_pathv; *path; path++) {
    const char *text = beside(arena, *path, "k"), *input = beside(arena, *path, "in"),
               *output = beside(arena, *path, "out");
    assert_string_equal(run(arena, text, input, NO_COLLECTOR).output, output);
    assert_string_equal(run(arena, emitted(arena, text), input, NO_COLLECTOR).output, output);
    Result limited = run(arena, text, input, 128);
    if (strstr(*path, "deep"))
      assert_int_equal(limited.outcome.ending.kind, PAUSE_GC_FAILURE);
    else
      assert_string_equal(limited.output, output);
  }
  globfree(&files);
}

#define SHOW "jtr(push 1 :: empty, push 0 :: empty) :: put :: empty"
#define TWO_ENTRIES "malloc :: bind a :: malloc :: bind b :: "
#define RECORD(first, second)                                                                      \
  "push " first " :: bind x :: unbind :: push " second " :: bind y :: unbind :: box 2 :: "

TEST(each_instruction_does_its_job_or_says_why_not) {
  const char *const cases[][2] = {
      {"push 1 :: push 2 :: add :: put :: empty", "3\n"},
      {"push (x, push x :: load :: push 1 :: sub :: empty) :: push 8 :: malloc :: call :: put :: "
       "empty",
       "7\n"},
      {"malloc :: bind a :: push 5 :: push a :: push 2 :: add :: store :: unbind :: box 1 :: unbox "
       "a :: "
       "push 2 :: add :: load :: put :: empty",
       "5\n"},
      {"push -7 :: push 2 :: div :: push 3 :: mul :: put :: empty", "-9\n"},
      {"push 1 :: malloc :: bind a :: push a :: add :: push 1 :: sub :: push a :: eq :: " SHOW,
       "1\n"},
      {"push 0 :: push false :: eq :: not :: " SHOW, "1\n"},
      {"malloc :: malloc :: eq :: " SHOW, "0\n"},
      {TWO_ENTRIES RECORD("a", "b") RECORD("b", "a") "eq :: " SHOW, "0\n"},
      {TWO_ENTRIES RECORD("a", "b") "push b :: bind y :: unbind :: push a :: bind x :: unbind :: "
                                    "push a :: bind x :: unbind :: box 3 :: eq :: " SHOW,
       "1\n"},
      {TWO_ENTRIES
       "push a :: bind x :: unbind :: push b :: bind x :: unbind :: box 2 :: unbox x :: "
       "push a :: eq :: " SHOW,
       "1\n"},
      {"push true :: jtr(push false :: jtr(empty, empty) :: empty, empty) :: push 4 :: put :: "
       "empty",
       "4\n"},
      {"get :: get :: sub :: put :: empty", "8\n"},
      {"get :: get :: get :: empty", "the input has 'x', which is no integer"},
      {"pop :: empty", "the stack has too few items for `pop`"},
      {"push x :: empty", "the name 'x' is not bound"},
      {"malloc :: load :: empty", "nothing has been stored at ⟨1, 0⟩"},
      {TWO_ENTRIES RECORD("a", "b") "unbox z :: empty", "the record has no field 'z'"},
      {"box 0 :: empty", "`box` needs at least one field"},
      {"box 9223372036854775807 :: empty", "the stack has too few items for `box`"},
      {"unbind :: empty", "`unbind` finds the environment empty"},
      {"malloc :: push 1 :: sub :: empty", "a location cannot have the offset -1"},
      {"push 1 :: malloc :: sub :: empty", "`sub` needs an integer, but the stack has a location"},
      {"push (x, empty) :: malloc :: store :: empty",
       "`store` needs a value, but the stack has a procedure"},
      {"malloc :: bind a :: unbind :: load :: empty",
       "`load` needs a location, but the stack has an entry"},
      {"push 1 :: push 0 :: div :: empty", "division by zero"},
      {"write -9223372036854775808 / -1", "integer overflow: the result does not fit in 64 bits"},
      {"let i := 0 in for i := 9223372036854775807 to 9223372036854775807 do write i",
       "9223372036854775807\n"},
      {"let proc f(x) = x in f := 1", "'f' is a procedure, and not a variable"},
      {"let x := 1 in x(2)", "'x' is a variable, and not a procedure"},
      {"if 1 then 2 else 3", "the condition must be a boolean, but is an integer"}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    Result result = run(arena, cases[i][0], "+5\n\t-3 x", NO_COLLECTOR);
    Pause ending = result.outcome.ending;
    assert_string_equal(ending.kind == PAUSE_ERROR ? ending.cause : result.output, cases[i][1]);
  }
}

// ---- Random K--

#define ONE_OF(random, ...)                                                                        \
  ((const char *[]){__VA_ARGS__})[random_below(random, LENGTH(((const char *[]){__VA_ARGS__})))]

// In a pattern, I is an integer, B a boolean, S a statement, V a variable and P a procedure. A few
// of them are of the wrong kind.
static void add_random(Text *out, Random *random, char kind, unsigned depth) {
  if (strchr("IB", kind) && !random_below(random, 150)) kind = 'S';
  const char *pattern =
      kind == 'V'   ? ONE_OF(random, "a", "b", "c")
      : kind == 'P' ? ONE_OF(random, "f", "g")
      : !depth
          ? (kind == 'B' ? ONE_OF(random, "true", "V < 3") : ONE_OF(random, "V", "V", "2", "-5"))
      : kind == 'B' ? ONE_OF(random, "(I) < (I)", "(I) = (I)", "not (B)", "(B) = (S)", "(S; B)")
      : kind == 'I'
          ? ONE_OF(random, "(I) + (I)", "(I) - (I)", "(I) * (I)", "(I) / 3", "9 / (I)", "V := I",
                   "write I", "P(I)", "P<V>", "read V", "if B then I else I", "(S; I)",
                   "let V := I in I", "let proc P(V) = I in I",
                   "let proc P(V) = if a < 9 then (a := a + 2; I) else b in I")
          : ONE_OF(random, "S; S", "S; S", "write I", "V := I", "unit", "let V := I in S",
                   "for V := I to 4 do (S)", "let n := 3 in while (n := n - 1; 0 < n) do (S)");
  for (; *pattern; pattern++)
    if (strchr("IBSVP", *pattern))
      add_random(out, random, *pattern, depth - (depth > 0));
    else
      text_add_bytes(out, pattern, 1);
}

TEST(random_programs_agree_on_both_sides_and_with_the_collector) {
  size_t endings[PAUSE_GC_FAILURE + 1] = {0}, collected = 0;
  for (uint64_t seed = 0; seed < 4000; seed += sampling_stride(2)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    Text text = {.arena = scratch};
    text_add(&text, "let a := 1 in let b := 2 in let c := 3 in let proc f(a) = a := a + b in "
                    "let proc g(b) = write f<b> in ");
    add_random(&text, &random, 'S', 6);
    const char *input = "3 1 4 1 5 9 2 6 5 3 5 8 9 7 9 3 2 3 8 4 6";
    Result plain = run(scratch, text.items, input, NO_COLLECTOR),
           limited = run(scratch, text.items, input, 8 + seed % 23),
           again = run(scratch, emitted(scratch, text.items), input, NO_COLLECTOR);
    assert_string_equal(again.output, plain.output);
    assert_int_equal(again.outcome.steps, plain.outcome.steps);
    assert_true(starts_with(plain.output, limited.output));
    if (limited.outcome.ending.kind != PAUSE_GC_FAILURE)
      assert_int_equal(limited.outcome.steps, plain.outcome.steps);
    endings[limited.outcome.ending.kind]++;
    collected += limited.outcome.collections && limited.outcome.ending.kind == PAUSE_ENDS;
    arena_free(scratch);
  }
  assert_true(endings[PAUSE_ERROR] && endings[PAUSE_GC_FAILURE] && collected > 20);
}

// ---- The collector, against the definition of reachability

typedef struct {
  Map seen;
  uint64_t cells;
} Reach;

static bool is_new(Reach *reach, const void *object) {
  void **seen = map_pointer_slot(&reach->seen, object);
  return !*seen && (*seen = reach);
}

static void reach_item(Reach *reach, Item item) {
  if (item.kind == ITEM_LOCATION && is_new(reach, item.base))
    for (const Cell *cell = item.base->cells; cell; cell = cell->next, reach->cells++)
      reach_item(reach, cell->value);
  for (size_t i = 0; item.kind == ITEM_RECORD && i < item.record->count; i++)
    reach_item(reach, item.record->pairs[i]);
  for (const Entry *at = item.kind == ITEM_PROCEDURE ? item.environment : NULL;
       at && is_new(reach, at); at = at->next)
    reach_item(reach, at->item);
}

static uint64_t reachable_cells(Arena *arena, const Sm5 *machine) {
  Reach reach = {.seen.arena = arena};
  EACH (item, machine->stack) reach_item(&reach, *item);
  reach_item(&reach, (Item){ITEM_PROCEDURE, .environment = machine->environment});
  EACH (saved, machine->continuation)
    reach_item(&reach, (Item){ITEM_PROCEDURE, .environment = saved->environment});
  return reach.cells;
}

// a and b each point to a node: an integer, and two cells on a record whose field n is a node. H is
// more of the same, while something other than a and b holds a node.
#define NODE_OF(root) "push " root " :: load :: "
#define LINK_TO(root) NODE_OF(root) "bind n :: unbind :: box 1 :: "
#define PRINT "load :: put :: "
#define NEW_NODE(root, number, link)                                                               \
  "malloc :: bind t :: push " number " :: push t :: store :: " link                                \
  "push t :: push 2 :: add :: store :: push t :: push " root " :: store :: unbind :: pop :: "

static void add_heap_work(Text *out, Random *random, unsigned depth) {
  for (size_t pieces = 1 + random_below(random, 6); pieces--;) {
    const char *pattern =
        depth && random_below(random, 2)
            ? ONE_OF(
                  random, NODE_OF("R") "push 2 :: add :: H push 2 :: sub :: " PRINT,
                  LINK_TO("R") "H unbox n :: " PRINT,
                  NODE_OF("R") "bind h :: unbind :: H box 1 :: unbox h :: " PRINT,
                  NODE_OF("R") "bind h :: malloc :: bind h :: H unbind :: pop :: push h :: " PRINT
                               "unbind :: pop :: ",
                  NODE_OF("R") "bind h :: push (x, push h :: " PRINT
                               "empty) :: unbind :: pop :: H push 0 :: malloc :: call :: ",
                  "push (x, H empty) :: bind p :: " NODE_OF(
                      "R") "bind k :: push p :: push 0 :: malloc :: call :: push k :: " PRINT
                           "unbind :: pop :: unbind :: pop :: ")
            : ONE_OF(random, NEW_NODE("R", "D", LINK_TO("R")),
                     NEW_NODE("R", "D", "push t :: bind n :: unbind :: box 1 :: "),
                     NODE_OF("R") "push 2 :: add :: load :: unbox n :: push R :: store :: ",
                     LINK_TO("R") NODE_OF("R") "push 2 :: add :: store :: ", NODE_OF("R") PRINT);
    for (; *pattern; pattern++)
      if (*pattern == 'H')
        add_heap_work(out, random, depth - 1);
      else if (*pattern == 'R' || *pattern == 'D')
        text_format(
            out, "%c",
            (*pattern == 'R' ? "ab" : "123456789")[random_below(random, *pattern == 'R' ? 2 : 9)]);
      else
        text_add_bytes(out, pattern, 1);
  }
}

TEST(a_collection_keeps_exactly_what_is_reachable) {
  uint64_t collections = 0;
  for (uint64_t seed = 0; seed < 600; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    Text text = {.arena = scratch};
    text_add(&text, "malloc :: bind a :: malloc :: bind b :: " NEW_NODE(
                        "a", "0", "push t :: bind n :: unbind :: box 1 :: ")
                        NEW_NODE("b", "0", LINK_TO("a")));
    add_heap_work(&text, &random, 3);
    text_add(&text, "empty");
    uint64_t cells = 10 + seed % 13;
    Result plain = run(scratch, text.items, "", NO_COLLECTOR),
           limited = run(scratch, text.items, "", cells);
    assert_int_equal(plain.outcome.ending.kind, PAUSE_ENDS);
    assert_true(starts_with(plain.output, limited.output));
    assert_int_not_equal(limited.outcome.ending.kind, PAUSE_ERROR);

    Sm5 *machine = sm5_start(scratch, loaded(scratch, text.items).code, NULL, cells);
    for (PauseKind pause = PAUSE_WRITES; pause == PAUSE_WRITES || pause == PAUSE_STEP_LIMIT;) {
      bool collects = machine->command->opcode == SM5_MALLOC && machine->memory.cells >= cells;
      uint64_t live = collects ? reachable_cells(scratch, machine) : 0,
               before = machine->memory.collections;
      pause = sm5_continue(machine, machine->steps + 1).kind;
      assert_int_equal(machine->memory.collections, before + collects);
      assert_int_equal(pause == PAUSE_GC_FAILURE, live >= cells);
      if (collects) assert_int_equal(machine->memory.cells, live);
    }
    collections += machine->memory.collections;
    arena_free(scratch);
  }
  assert_true(collections > 100);
}

TEST_MAIN(RUN(the_examples_write_what_they_should),
          RUN(each_instruction_does_its_job_or_says_why_not),
          RUN(random_programs_agree_on_both_sides_and_with_the_collector),
          RUN(a_collection_keeps_exactly_what_is_reachable))
