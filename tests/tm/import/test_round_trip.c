// Seeded machines in every format. Each must run as its table says, and so must what `import`
// writes.
#include "analysis/verification/simulation.h"
#include "tests/helpers/harness.h"
#include "tm/import/formats.h"
#include "tm/import/source_view.h"
#include "tm/spec/write.h"

enum { STATES = 3, HALT = STATES, SYMBOLS = 2, MACHINES = 60, STEPS = 40, WORD = 4 };

typedef struct {
  size_t write, next;
  bool goes_left;
} Cell;

// State 0 starts, and symbol 0 is the blank.
typedef struct {
  Cell cells[STATES][SYMBOLS];
} Table;

// In a pattern, S, R, W, M and N after a $ are the state, read, write, move and next state.
typedef struct {
  const Format *format;
  const char *states[STATES + 1], *symbols[SYMBOLS], *moves[2];
  const char *head, *row_start, *cell, *cell_gap, *row_end, *row_gap, *tail;
} Spelling;

static const Spelling notations[] = {
    {&jflap_format,
     {"0", "1", "2", "3"},
     {"□", "$"},
     {"R", "L"},
     "<structure><type>turing</type><state id='0'><initial/></state><state id='1'/><state id='2'/>"
     "<state id='3'><final/></state>",
     "",
     "<transition><from>$S</from><to>$N</to><read>$R</read><write>$W</write><move>$M</move></"
     "transition>",
     "",
     "",
     "",
     "</structure>"},
    {&ft_turing_format,
     {"reject", "null", "a b", "HALT"},
     {".", "_"},
     {"RIGHT", "LEFT"},
     "{\"alphabet\": [\".\", \"_\"], \"blank\": \".\", \"states\": [\"reject\", \"null\", \"a b\", "
     "\"HALT\"],\n"
     "\"initial\": \"reject\", \"finals\": [\"HALT\"], \"transitions\": {",
     "\"$S\": [",
     "{\"read\": \"$R\", \"to_state\": \"$N\", \"write\": \"$W\", \"action\": \"$M\"}",
     ", ",
     "]",
     ", ",
     "}}"},
    {&turingmachine_io_format,
     {"load-input", "~", "x: y", "done"},
     {" ", "^"},
     {"R", "L"},
     "blank: ' '\nstart state: load-input\ntable:\n",
     "  '$S':\n",
     "    '$R': {write: '$W', $M: '$N'}\n",
     "",
     "",
     "",
     "  done:\n"},
    {&bbchallenge_format,
     {"A", "B", "C", "Z"},
     {"0", "1"},
     {"R", "L"},
     "",
     "",
     "$W$M$N",
     "",
     "",
     "_",
     " Halt 0\n"},
    {&parsimony_format,
     {"s", "t", "u", "HALT"},
     {"a", "b"},
     {"R", "L"},
     "States: 3\n\nSTART ",
     "$S:\n",
     "\t$R -> $N; $M; $W\n",
     "",
     "",
     "\n",
     ""},
    {&nql_format,
     {"!ENTRY", "f()[0]", "g.jump(1,2)", "HALT"},
     {"0", "1"},
     {"R", "L"},
     "",
     "$S =",
     " $W $M $N",
     "",
     "\n",
     "",
     ""},
    {&tursi_format,
     {"s", "<<", "u", "e"},
     {"*", "'"},
     {"1", "<"},
     "#! start s\n#! end e\n",
     "",
     "$S $R $W $M $N\n",
     "",
     "",
     "",
     ""},
    {&morphett_format,
     {"0", "[", "-", "halt"},
     {"_", "#"},
     {"r", "l"},
     "",
     "",
     "$S $R $W $M $N\n",
     "",
     "",
     "",
     ""},
    {&tm_simulator_format,
     {"q0", "*a", "&b", "accept"},
     {"_", "{"},
     {">", "<"},
     "init: q0\naccept: accept\n",
     "",
     "$S,$R\n$N,$W,$M\n",
     "",
     "",
     "",
     ""},
};

static void add_pattern(Text *text, const char *pattern, const Spelling *notation, size_t state,
                        size_t read, Cell cell) {
  const char *const values[] = {notation->states[state], notation->symbols[read],
                                notation->symbols[cell.write], notation->moves[cell.goes_left],
                                notation->states[cell.next]};
  static const char letters[] = "SRWMN";
  for (; *pattern; pattern++) {
    if (*pattern == '$')
      text_add(text, values[strchr(letters, *++pattern) - letters]);
    else
      text_add_bytes(text, pattern, 1);
  }
}

static const char *written_in(Arena *arena, const Spelling *notation, const Table *table) {
  Text text = {.arena = arena};
  text_add(&text, notation->head);
  for (size_t state = 0; state < STATES; state++) {
    add_pattern(&text, notation->row_start, notation, state, 0, (Cell){0});
    for (size_t read = 0; read < SYMBOLS; read++) {
      add_pattern(&text, notation->cell, notation, state, read, table->cells[state][read]);
      text_add(&text, read + 1 < SYMBOLS ? notation->cell_gap : notation->row_end);
    }
    text_add(&text, state + 1 < STATES ? notation->row_gap : notation->tail);
  }
  return text_string(&text);
}

static const char *spelled(Arena *arena, const Spelling *notation, const size_t *cells,
                           size_t count) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < count; i++) text_add(&text, notation->symbols[cells[i]]);
  return text_string(&text);
}

static SourceView by_the_table(Arena *arena, const Spelling *notation, const Table *table,
                               const size_t *word) {
  size_t tape[2 * STEPS + WORD + 1] = {0}, head = STEPS, state = 0, first = 0, end = LENGTH(tape);
  memcpy(tape + head, word, WORD * sizeof *word);
  SourceView view = {0};
  for (; view.steps < STEPS && state != HALT; view.steps++) {
    Cell cell = table->cells[state][tape[head]];
    tape[head] = cell.write;
    head = cell.goes_left ? head - 1 : head + 1;
    state = cell.next;
  }
  while (first < end && !tape[first]) first++;
  while (first < end && !tape[end - 1]) end--;
  PUSH(arena, view.tapes, spelled(arena, notation, tape + first, end - first));
  return view;
}

// Returns the run of the imported machine.
static Simulation assert_import_keeps(Arena *arena, const char *text, const char *word,
                                      LoadOptions options) {
  PUSH(arena, options.words, word);
  const Machine *machine = machine_load(arena, source_from_string(arena, "file", text), options);
  Text yaml = {.arena = arena};
  spec_write(&yaml, machine);
  const Machine *converted = machine_from(arena, yaml.items);
  Simulation first = simulate(arena, machine, word_from(machine, word),
                              &(CheckOptions){.max_steps = STEPS, .max_states = 100000});
  Simulation second = simulate(arena, converted, word_from(converted, word),
                               &(CheckOptions){.max_steps = first.steps, .max_states = 100000});
  assert_string_equal(chances_result(first.chances), chances_result(second.chances));
  assert_int_equal(first.steps, second.steps);
  assert_int_equal(first.cells, second.cells);
  if (first.path && second.path) {
    Configuration one = simulator_configuration(first.path, arena),
                  other = simulator_configuration(second.path, arena);
    assert_true(configurations_equal(machine, &one, &other));
  }
  diagnostics_clear(arena_context(arena));
  return first;
}

TEST(every_format_runs_its_table_and_survives_import) {
  Random random = {14};
  for (size_t i = 0; formats[i] || i < LENGTH(notations); i++)
    assert_ptr_equal(formats[i], notations[i].format);
  for (size_t round = 0; round < MACHINES; round++) {
    Table table;
    size_t word[WORD];
    for (size_t i = 0; i < WORD; i++) word[i] = random_below(&random, SYMBOLS);
    for (size_t i = 0; i < (size_t)STATES * SYMBOLS; i++) {
      Cell *cell = &table.cells[i / SYMBOLS][i % SYMBOLS];
      cell->write = random_below(&random, SYMBOLS);
      cell->next = random_below(&random, STATES + 1);
      cell->goes_left = random_below(&random, 2);
    }
    for (const Spelling *notation = notations; notation < notations + LENGTH(notations);
         notation++) {
      Simulation run = assert_import_keeps(arena, written_in(arena, notation, &table),
                                           spelled(arena, notation, word, WORD), (LoadOptions){0});
      SourceView view = source_view(arena, run.path),
                 expected = by_the_table(arena, notation, &table, word);
      assert_string_equal(view.format, notation->format->name);
      assert_int_equal(view.steps, expected.steps);
      assert_string_equal(view.tapes.items[0], expected.tapes.items[0]);
    }
  }
}

#define PICK(random, ...)                                                                          \
  ((const char *[]){__VA_ARGS__})[random_below(random, LENGTH(((const char *[]){__VA_ARGS__})))]

// Down to that depth, its second state is a block.
static void add_drawing(Text *text, Random *random, size_t depth) {
  text_format(text,
              "<block id='0'><initial/></block><block id='1'><tag>M%zu</tag></block><block "
              "id='2'><final/></block>",
              depth);
  for (size_t i = 0; i < 5; i++) {
    text_format(text, "<transition><from>%s</from>", PICK(random, "0", "1"));
    text_format(text, "<to>%s</to>", PICK(random, "0", "1", "2"));
    text_format(text, "<read>%s</read>",
                PICK(random, "", "a", "b", "~", "!", "!a", "a,b}v", "~}w"));
    text_format(text, "<write>%s</write>", PICK(random, "", "a", "~", "v", "w"));
    text_format(text, "<move>%s</move></transition>", PICK(random, "L", "R", "S"));
  }
  if (!depth) return;
  text_format(text, "<M%zu>", depth);
  add_drawing(text, random, depth - 1);
  text_format(text, "</M%zu>", depth);
}

TEST(blocks_variables_and_guesses_survive_import) {
  Random random = {14};
  size_t verdicts[3] = {0}, guessing = 0;
  for (size_t round = 0; round < (size_t)5 * MACHINES; round++) {
    Text text = {.arena = arena};
    text_add(&text, "<structure><type>turingbb</type>");
    add_drawing(&text, &random, round % 3);
    text_add(&text, "</structure>");
    const char *word = PICK(&random, "", "a", "ab", "bba");
    Simulation run = assert_import_keeps(arena, text.items, word,
                                         (LoadOptions){.accept_by = (AcceptBy)(round % 4 % 3)});
    verdicts[certain_verdict(run.chances)]++;
    guessing += run.machine->branching == GUESSES;
  }
  assert_true(verdicts[VERDICT_ACCEPT] > 20 && verdicts[VERDICT_REJECT] > 20 && guessing > 20);
}

TEST_MAIN(RUN(every_format_runs_its_table_and_survives_import),
          RUN(blocks_variables_and_guesses_survive_import))
