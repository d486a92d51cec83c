#include "tmc/reports/summary.h"

#include "tm/import/source_view.h"
#include "tm/word.h"

const char *digits_text(Arena *arena, const char *digits, size_t most) {
  size_t length = strlen(digits);
  return length <= most ? group_digits(arena, digits)
                        : format(arena, "%c.%.3s…e%zu", *digits, digits + 1, length - 1);
}

const char *count_text(Arena *arena, Count count) {
  return digits_text(arena, count_digits(arena, count), 45);
}

void write_run_heading(Text *out, const Machine *machine, Word word) {
  Arena *arena = out->arena;
  text_format(out, "%s on %s (%s)\n\n", abbreviate(arena, machine->name, 60),
              word_quoted(arena, machine, word), counted(arena, word.length, "symbol"));
}

void write_bound(Text *out, const char *peaks, Bound bound, bool holds) {
  text_format(out, "The %s %s the bound for this encoding: %s closures and %s bits.\n", peaks,
              holds ? "are within" : "BREACH", grouped(out->arena, bound.closures),
              grouped(out->arena, bound.bits));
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

static void write_ending(Text *out, const Simulator *simulator) {
  if (simulator_is_stuck(simulator)) write_missing_rule(out, simulator);
  if (!simulator->machine->import) return;
  SourceView view = source_view(out->arena, simulator);
  text_format(out, "\nAs %s counts it: %s, to state '%s'.\n", view.format,
              counted(out->arena, view.steps, "step"), abbreviate(out->arena, view.state, 40));
  EACH (tape, view.tapes) text_format(out, "  tape: %s\n", abbreviate(out->arena, *tape, 70));
}

void summarise_simulation(Text *out, const Simulator *simulator) {
  Arena *arena = out->arena;
  const Machine *machine = simulator->machine;
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "result", verdict_name(simulator_verdict(simulator)));
  TABLE_ROW(&table, "machine steps", grouped(arena, simulator->steps));
  TABLE_ROW(&table, "work cells", grouped(arena, simulator_cells(simulator)));
  Configuration last = simulator_configuration(simulator, arena);
  for (size_t i = 0; i < machine->tapes.count; i++)
    TABLE_ROW(&table, format(arena, "tape %s", machine->tapes.items[i]),
              tape_text(arena, machine, &last.tapes[i]));
  write_run_heading(out, machine, simulator->word);
  table_write(out, &table, "  ");
  write_ending(out, simulator);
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
  TABLE_ROW(&table, "result", verdict_name(simulator_verdict(check->tm)),
            verdict_name(kam->verdict));
  TABLE_ROW(&table, "machine steps", grouped(arena, check->tm->steps),
            kam->machine->active_term ? grouped(arena, kam->steps) : "", "the machine's time");
  TABLE_ROW(&table, "work cells", grouped(arena, simulator_cells(check->tm)), "",
            "the machine's space");
  TABLE_ROW(&table, *texts.beta ? "β-steps" : "transitions", "",
            *texts.beta ? texts.beta : texts.transitions, "the λ-term's time");
  if (*texts.closures)
    TABLE_ROW(&table, "peak closures", "", texts.closures, "its space, in subterms held at once");
  if (*texts.bits)
    TABLE_ROW(&table, "peak bits", "", texts.bits, "its space, with pointers at their width");
  if (*texts.term_size)
    TABLE_ROW(&table, "peak size", "", texts.term_size, "its space, in constructors");
  return table;
}

void summarise_cross_checks(Text *out, const CrossCheck *checks, size_t count) {
  Arena *arena = out->arena;
  Table table = count == 1 ? side_by_side(arena, checks) : comparison_table(arena);
  bool agree = true, halted = simulator_verdict(checks->tm) != VERDICT_UNKNOWN;
  for (const CrossCheck *check = checks; check < checks + count; check++) {
    if (count > 1)
      add_comparison(&table, check->kam.machine, &check->kam.figures,
                     verdict_name(check->kam.verdict));
    agree &= check->agree;
    halted &= check->kam.halted;
  }
  write_run_heading(out, checks->tm->machine, checks->tm->word);
  if (count > 1)
    text_format(out, "The simulator gives %s, after %s on %s.\n\n",
                verdict_name(simulator_verdict(checks->tm)),
                counted(arena, checks->tm->steps, "step"),
                counted(arena, simulator_cells(checks->tm), "work cell"));
  table_write(out, &table, "  ");
  write_ending(out, checks->tm);
  text_add(
      out,
      !agree
          ? "\nThe machine and its λ-term DISAGREE. `tmc verify` finds the step where they part.\n"
      : halted ? "\nThe machine and its λ-term agree.\n"
               : "\nThe machine and its λ-term agree so far, but a limit came before the end.\n");
  for (const CrossCheck *check = checks; check < checks + count; check++)
    if (check->has_bound)
      write_bound(out, count > 1 ? "Space KAM's peaks" : "peaks", check->bound,
                  check->within_bound);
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
  table_write(out, &table, "  ");
}
