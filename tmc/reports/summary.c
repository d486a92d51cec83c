#include "tmc/reports/summary.h"

#include "tm/import/source_view.h"
#include "tm/output.h"
#include "tm/word.h"

const char *digits_text(Arena *arena, const char *digits, size_t most) {
  size_t length = strlen(digits);
  return length <= most ? group_digits(arena, digits)
                        : format(arena, "%c.%.3s…e%zu", *digits, digits + 1, length - 1);
}

const char *count_text(Arena *arena, Count count) {
  return digits_text(arena, count_digits(arena, count), 45);
}

static void write_run_heading(Text *out, const Machine *machine, Word word) {
  Arena *arena = out->arena;
  text_format(out, "%s on %s (%s)\n\n", abbreviate(arena, machine->name, 60),
              word_quoted(arena, machine, word), counted(arena, word.length, "symbol"));
}

static void write_bound(Text *out, const char *peaks, Bound bound, bool holds) {
  text_format(out, "The %s %s the bound for this encoding: %s closures and %s bits.\n", peaks,
              holds ? "are within" : "BREACH", grouped(out->arena, bound.closures),
              grouped(out->arena, bound.bits));
}

void write_footprint(Text *out, Footprint tapes) {
  if (tapes.result)
    text_format(out,
                "The tapes held the Space KAM's state after every transition, in %s of the %s "
                "cells that its bits allow.\n",
                grouped(out->arena, tapes.cells), grouped(out->arena, tapes.most_cells));
}

static void write_missing_rule(Text *out, const Simulator *simulator) {
  const Machine *machine = simulator->machine;

  text_format(out, "\nIt rejects because state '%s' has no rule for input '%s'",
              machine->states.items[simulator->last_state].name,
              machine->input.names.items[simulator->input[simulator->input_position]]);
  for (size_t i = 0; i < machine->tapes.count; i++)
    text_format(out, ", %s '%s'", machine->tapes.items[i],
                machine->work.names.items[simulator->tapes[i].cells[simulator->tapes[i].head]]);
  text_format(out, "%s.\n",
              state_origin(out->arena, &machine->states.items[simulator->last_state]));
}

static void write_paths(Text *out, const Simulation *simulation) {
  if (has_probabilities(simulation)) {
    text_add(out, "\nEach count is the most over all paths.\n");
    return;
  }
  if (has_witness(simulation))
    text_format(out, "\nA shortest accepting path %s%s. `tmc trace` follows it.\n",
                simulation->witness.count ? "guesses " : "makes no guess",
                abbreviate(out->arena, choices_text(out->arena, simulation->witness), 200));
  else if (is_decided(simulation->chances))
    text_add(out, "\nEvery reachable configuration was seen, and none accepts.\n");
  else
    text_add(out, "\nThe search met a limit before any path accepted.\n");
  text_add(out, "Space is the most over all that was reached.\n");
}

static const char *output_quoted(Arena *arena, const Machine *machine, const Output *output) {
  enum { SHOWN = 32 };
  Word start = kept_output(output);
  start.length = MIN(start.length, SHOWN);
  return format(arena, "\"%s%s\"", abbreviate(arena, output_text(arena, machine, start), SHOWN),
                output->length > SHOWN ? "…" : "");
}

static void write_ending(Text *out, const Simulation *simulation) {
  const Simulator *simulator = simulation->path;
  if (!simulator && !simulation->fault.cause) write_paths(out, simulation);
  if (simulation->loop.period)
    text_format(out, "\nIt %s.\n", loop_text(out->arena, simulation->machine, simulation->loop));
  if (simulator && simulator_is_stuck(simulator)) write_missing_rule(out, simulator);
  if (!simulation->machine->import || !simulation->shown) return;
  SourceView view = source_view(out->arena, simulation->shown);
  text_format(out, "\nAs %s counts it: %s, to state '%s'.\n", view.format,
              counted(out->arena, view.steps, "step"), abbreviate(out->arena, view.state, 40));
  EACH (tape, view.tapes) text_format(out, "  tape: %s\n", abbreviate(out->arena, *tape, 70));
}

static void add_chances(Table *table, const Chances *sides, size_t count) {
  static const char *const labels[] = {"P(accept)", "P(reject)", "P(undecided)"};
  for (size_t row = 0; row < LENGTH(labels); row++) {
    TABLE_ROW(table, labels[row]);
    for (const Chances *side = sides; side < sides + count; side++)
      table_cell(table, rational_display(table->arena, row == 0   ? side->accept
                                                       : row == 1 ? side->reject
                                                                  : side->undecided));
  }
}

static void add_tapes(Table *table, const Simulator *simulator) {
  const Machine *machine = simulator->machine;
  Configuration last = simulator_configuration(simulator, table->arena);
  for (size_t i = 0; i < machine->tapes.count; i++)
    TABLE_ROW(table, format(table->arena, "tape %s", machine->tapes.items[i]),
              tape_text(table->arena, machine, &last.tapes[i]));
}

void summarise_simulation(Text *out, const Simulation *simulation) {
  Arena *arena = out->arena;
  Table table = {.arena = arena, .alignment = "l"};
  if (!has_probabilities(simulation))
    TABLE_ROW(&table, "result", chances_result(simulation->chances));
  else
    add_chances(&table, &simulation->chances, 1);
  if (simulation->machine->has_output)
    TABLE_ROW(&table, "output",
              format(arena, "%s (%s)",
                     output_quoted(arena, simulation->machine, &simulation->output),
                     counted(arena, simulation->output.length, "symbol")));
  TABLE_ROW(&table, "machine steps", grouped(arena, simulation->steps));
  TABLE_ROW(&table, "work cells", grouped(arena, simulation->cells));
  if (simulation->path) add_tapes(&table, simulation->path);
  write_run_heading(out, simulation->machine, simulation->word);
  table_write(out, &table, "  ");
  write_ending(out, simulation);
}

// Each is "" where the machine has no such figure.
typedef struct {
  const char *beta, *transitions, *closures, *bits, *term_size;
} FigureTexts;

static FigureTexts texts_of(Arena *arena, const AbstractMachine *machine, const Figures *figures,
                            size_t most_digits) {
  const char *first = digits_text(arena, count_digits(arena, figures->peak.closures), most_digits);
  const char *bits = digits_text(arena, count_digits(arena, figures->peak.bits), most_digits);
  bool is_term = machine->measures == MEASURES_TERM_SIZE;
  return (FigureTexts){counts_beta(machine) ? grouped(arena, figures_beta(figures, machine)) : "",
                       grouped(arena, figures->position.transitions),
                       machine->measures == MEASURES_CLOSURES_AND_BITS ? first : "",
                       is_term ? "" : bits, is_term ? first : ""};
}

Table comparison_table(Arena *arena) {
  Table table = {.arena = arena, .alignment = "lrrrrl"};
  TABLE_ROW(&table, "machine", "β-steps", "transitions", "peak closures", "peak bits", "result");
  return table;
}

void add_comparison(Table *table, const AbstractMachine *machine, const Figures *figures,
                    const char *result) {
  FigureTexts texts = texts_of(table->arena, machine, figures, 15);
  TABLE_ROW(table, machine->name, texts.beta, texts.transitions,
            *texts.term_size ? format(table->arena, "size %s", texts.term_size) : texts.closures,
            texts.bits, result);
}

static Table side_by_side(Arena *arena, const CrossCheck *check) {
  const TermOutcome *kam = &check->kam;
  FigureTexts texts = texts_of(arena, kam->machine, &kam->figures, 30);
  Table table = {.arena = arena, .alignment = "lrrl"};
  TABLE_ROW(&table, "", "simulator", kam->machine->title);
  TABLE_ROW(&table, "result", chances_result(check->tm.chances), chances_result(kam->chances));
  if (check->tm.machine->has_output)
    TABLE_ROW(&table, "output", output_quoted(arena, check->tm.machine, &check->tm.output),
              output_quoted(arena, check->tm.machine, &kam->output),
              counted(arena, kam->output.length, "symbol"));
  TABLE_ROW(&table, "machine steps", grouped(arena, check->tm.steps),
            kam->machine->active_term ? grouped(arena, kam->steps) : "", "the machine's time");
  TABLE_ROW(&table, "work cells", grouped(arena, check->tm.cells), "", "the machine's space");
  TABLE_ROW(&table, *texts.beta ? "β-steps" : "transitions", "",
            *texts.beta ? texts.beta : texts.transitions, "the λ-term's time");
  if (*texts.closures)
    TABLE_ROW(&table, "peak closures", "", texts.closures, "its space, in subterms held at once");
  if (*texts.bits)
    TABLE_ROW(&table, "peak bits", "", texts.bits, "its space, with pointers at their width");
  if (*texts.term_size)
    TABLE_ROW(&table, "peak size", "", texts.term_size, "its space, in constructors");
  if (kam->machine->footprint) {
    Footprint tapes = kam->figures.footprint;
    TABLE_ROW(&table, "tape steps", "", grouped(arena, tapes.steps),
              "the time of the machine made from the term");
    TABLE_ROW(&table, "tape cells", "", grouped(arena, tapes.cells), "its space");
  }
  return table;
}

static Table all_paths_side_by_side(Arena *arena, const CrossCheck *check) {
  const TermOutcome *kam = &check->kam;
  Table table = {.arena = arena, .alignment = "lr"};
  TABLE_ROW(&table, "", "simulator", "algebraic KAM");
  if (has_probabilities(&check->tm))
    add_chances(&table, (Chances[]){check->tm.chances, kam->chances}, 2);
  else
    TABLE_ROW(&table, "result", chances_result(check->tm.chances), chances_result(kam->chances));
  bool steps_compare = has_probabilities(&check->tm) || has_witness(&check->tm);
  TABLE_ROW(&table, "machine steps", grouped(arena, check->tm.steps),
            steps_compare ? grouped(arena, kam->steps) : "");
  TABLE_ROW(&table, "work cells", grouped(arena, check->tm.cells));
  TABLE_ROW(&table, "β-steps", "", grouped(arena, kam->beta));
  TABLE_ROW(&table, "peak closures", "", count_text(arena, kam->figures.peak.closures));
  TABLE_ROW(&table, "peak bits", "", count_text(arena, kam->figures.peak.bits));
  return table;
}

void summarise_cross_checks(Text *out, const CrossCheck *checks, size_t count) {
  Arena *arena = out->arena;
  const Simulation *tm = &checks->tm;
  Table table = count > 1  ? comparison_table(arena)
                : tm->path ? side_by_side(arena, checks)
                           : all_paths_side_by_side(arena, checks);
  bool agree = true, halted = is_decided(tm->chances);
  for (const CrossCheck *check = checks; check < checks + count; check++) {
    if (count > 1)
      add_comparison(&table, check->kam.machine, &check->kam.figures,
                     chances_result(check->kam.chances));
    agree &= check->agree;
    halted &= check->kam.halted;
  }
  write_run_heading(out, tm->machine, tm->word);
  if (count > 1)
    text_format(out, "The simulator gives %s, after %s on %s.\n\n", chances_result(tm->chances),
                counted(arena, tm->steps, "step"), counted(arena, tm->cells, "work cell"));
  table_write(out, &table, "  ");
  if (count > 1 && tm->machine->has_output)
    text_format(out, "\nThe output is %s.\n", output_quoted(arena, tm->machine, &tm->output));
  write_ending(out, tm);
  text_format(out, "%sThe machine and its λ-term %s.\n", tm->path || tm->fault.cause ? "\n" : "",
              !agree                  ? "DISAGREE. `tmc verify` finds the step where they part"
              : tm->fault.cause       ? "agree up to the fault"
              : has_probabilities(tm) ? "agree exactly"
              : halted                ? "agree"
                                      : "agree so far, but a limit came before the end");
  for (const CrossCheck *check = checks; check < checks + count; check++) {
    if (check->has_bound)
      write_bound(out, count > 1 ? format(arena, "%s's peaks", check->kam.machine->title) : "peaks",
                  check->bound, check->within_bound);
    write_footprint(out, check->kam.figures.footprint);
  }
}

void write_result_line(Text *out, const Simulation *tm, const CrossCheck *check) {
  Arena *arena = out->arena;
  const char *result = check && !check->agree          ? "DISAGREE"
                       : check && !check->within_bound ? "BREACH"
                       : check && !check->kam.halted && !tm->fault.cause
                           ? "unknown"
                           : chances_result(tm->chances);
  text_format(out, "%-7s  %s  %s, %s", result, word_quoted(arena, tm->machine, tm->word),
              counted(arena, tm->steps, "step"), counted(arena, tm->cells, "cell"));
  if (check) {
    FigureTexts texts = texts_of(arena, check->kam.machine, &check->kam.figures, 15);
    text_format(out, "; %s: ", check->kam.machine->name);
    if (*texts.beta) text_format(out, "%s, ", counted(arena, check->kam.beta, "β-step"));
    text_format(out, *texts.bits ? "%s bits" : "size %s",
                *texts.bits ? texts.bits : texts.term_size);
    if (check->kam.machine->footprint)
      text_format(out, ", %s", counted(arena, check->kam.figures.footprint.cells, "tape cell"));
  }
  if (tm->machine->has_output)
    text_format(
        out, "; output \"%s\"",
        abbreviate(arena, output_text(arena, tm->machine, kept_output(&tm->output)), SIZE_MAX));
  if (has_probabilities(tm))
    text_format(out, "; P(accept) = %s", rational_display(arena, tm->chances.accept));
  if (tm->fault.cause)
    text_format(out, "; line %u: %s", tm->fault.place.line, cause_text(tm->fault.cause));
  if (tm->loop.period) text_format(out, "; it %s", loop_text(arena, tm->machine, tm->loop));
  text_add(out, "\n");
}

void summarise_figures(Text *out, const Figures *figures, const AbstractMachine *machine) {
  Arena *arena = out->arena;
  Strings rules = {0};
  for (size_t i = 0; i < MAX_RULE_KINDS && machine->rules[i].name; i++)
    PUSH(arena, rules,
         format(arena, "%s %s", machine->rules[i].name, grouped(arena, figures->by_rule[i])));
  FigureTexts texts = texts_of(arena, machine, figures, 45);
  Table table = {.arena = arena, .alignment = "lrl"};
  TABLE_ROW(&table, "machine", machine->title);
  if (*texts.beta) TABLE_ROW(&table, "β-steps", texts.beta);
  if (rules.count > 1)
    TABLE_ROW(&table, "transitions", texts.transitions,
              join(arena, rules.items, rules.count, ", "));
  if (*texts.closures) TABLE_ROW(&table, "peak closures", texts.closures);
  if (*texts.bits) TABLE_ROW(&table, "peak bits", texts.bits);
  if (*texts.term_size) TABLE_ROW(&table, "peak size", texts.term_size);
  if (machine->footprint) {
    TABLE_ROW(&table, "tape steps", grouped(arena, figures->footprint.steps));
    TABLE_ROW(&table, "tape cells", grouped(arena, figures->footprint.cells),
              format(arena, "of at most %s", grouped(arena, figures->footprint.most_cells)));
    TABLE_ROW(&table, "verdict", figures->footprint.result);
  }
  table_write(out, &table, "  ");
}
