#include "companions/sm5/sm5.h"

#include "companions/sm5/k_interpreter.h"
#include "companions/sm5/machine.h"

#include <inttypes.h>

static bool is_sm5_text(Arena *arena, const Source *source) {
  static const Vocabulary either = {":: := , + - * / = < > ; ( )", "", "#", false};
  Arena *scratch = arena_child(arena);
  const Written *token = tokens_of(scratch, source, &either).next;
  bool is_empty = equal(token->text, "empty") && token[1].category == ITS_THE_END;
  while (token->category != ITS_THE_END && !equal(token->text, "::")) token++;
  bool is_sm5 = is_empty || token->category != ITS_THE_END;
  arena_free(scratch);
  return is_sm5;
}

Sm5Program sm5_load(Arena *arena, const Source *source) {
  bool is_sm5 = is_sm5_text(arena, source);
  Tokens tokens = tokens_of(arena, source, is_sm5 ? &sm5_vocabulary : &k_vocabulary);
  if (is_sm5) return (Sm5Program){sm5_parse(&tokens), NULL};
  const KNode *tree = k_parse(&tokens);
  return (Sm5Program){k_translate(arena, tree), tree};
}

void sm5_emit(Text *out, Sm5Program program) {
  sm5_print(out, program.code, 0);
  text_add(out, "\n");
}

static void show_state(const Sm5 *machine, const Sm5Options *options) {
  Arena *scratch = arena_child(machine->arena);
  Text line = {.arena = scratch};
  sm5_describe(&line, machine, options->trace_width);
  options->trace(options->data, line.items);
  arena_free(scratch);
}

// A trace shows each state once, before its step.
static Pause run_machine(Sm5 *machine, const Sm5Options *options) {
  if (!options->trace) return sm5_continue(machine, options->max_steps);
  for (;;) {
    show_state(machine, options);
    uint64_t before = machine->steps;
    Pause pause = sm5_continue(machine, before + (before < options->max_steps));
    if (pause.kind == PAUSE_STEP_LIMIT && machine->steps > before) continue;
    if (pause.kind == PAUSE_ENDS && machine->steps > before) show_state(machine, options);
    return pause;
  }
}

static const char *pause_text(Arena *arena, Pause pause) {
  return pause.kind == PAUSE_WRITES  ? format(arena, "writes %" PRId64, pause.written)
         : pause.kind == PAUSE_ERROR ? format(arena, "fails (%s)", pause.cause)
         : pause.kind == PAUSE_ENDS  ? "ends"
                                     : "goes on";
}

// A form takes the interpreter at most four steps, and the machine at least one by the time it
// ends. So this bound only keeps a faulty translation from hanging the run.
static uint64_t steps_to_keep_up(const Sm5 *machine, const KNode *tree) {
  return 4 *
         (machine->steps + (machine->continuation.count + 1) * (tree->place.source->length + 1));
}

Sm5Outcome sm5_run(Arena *arena, Sm5Program program, const Sm5Options *options) {
  Console console = {arena, .bytes = options->input};
  Sm5 *machine = sm5_start(arena, program.code, &console, options->most_cells);
  KInterpreter *interpreter = program.tree ? k_start(arena, program.tree, &console) : NULL;
  Sm5Outcome outcome = {0};
  while (outcome.ending.kind == PAUSE_WRITES && !outcome.difference) {
    Pause got = outcome.ending = run_machine(machine, options);
    if (interpreter && got.kind < PAUSE_STEP_LIMIT) {
      Pause meant = outcome.ending =
          k_continue(interpreter, steps_to_keep_up(machine, program.tree));
      if (meant.kind != got.kind || meant.written != got.written)
        outcome.difference = format(arena, "the interpreter %s, and the machine %s",
                                    pause_text(arena, meant), pause_text(arena, got));
    }
    if (got.kind == PAUSE_WRITES && !outcome.difference) options->write(options->data, got.written);
  }
  outcome.steps = machine->steps;
  outcome.peak_cells = machine->memory.peak_cells;
  outcome.live_cells = machine->memory.cells;
  outcome.collections = machine->memory.collections;
  return outcome;
}
