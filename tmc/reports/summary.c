#include "tmc/reports/summary.h"

#include "tm/import/source_view.h"
#include "tm/word.h"
#include "tmc/reports/table.h"

const char *digits_text(Arena *arena, const char *digits, size_t most) {
  size_t length = strlen(digits);
  return length <= most ? group_digits(arena, digits)
                        : format(arena, "%c.%.3s…e%zu", *digits, digits + 1, length - 1);
}

const char *count_text(Arena *arena, Count count) {
  return digits_text(arena, count_digits(arena, count), 45);
}

static void write_heading(Text *out, const Simulator *simulator) {
  Arena *arena = out->arena;
  text_format(out, "%s on %s (%s)\n\n", abbreviate(arena, simulator->machine->name, 60),
              word_quoted(arena, simulator->machine, simulator->word),
              counted(arena, simulator->word.length, "symbol"));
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
  write_heading(out, simulator);
  table_write(out, &table, "  ");
  write_ending(out, simulator);
}

void summarise_cross_check(Text *out, const CrossCheck *check) {
  Arena *arena = out->arena;
  const Figures *figures = &check->kam.figures;
  Table table = {.arena = arena, .alignment = "lrrl"};
  TABLE_ROW(&table, "", "simulator", check->kam.machine->title);
  TABLE_ROW(&table, "result", verdict_name(simulator_verdict(check->tm)),
            verdict_name(check->kam.verdict));
  TABLE_ROW(&table, "machine steps", grouped(arena, check->tm->steps),
            grouped(arena, check->kam.steps), "the machine's time");
  TABLE_ROW(&table, "work cells", grouped(arena, simulator_cells(check->tm)), "",
            "the machine's space");
  TABLE_ROW(&table, "β-steps", "", grouped(arena, figures_beta(figures, check->kam.machine)),
            "the λ-term's time");
  TABLE_ROW(&table, "peak closures", "", count_text(arena, figures->peak.closures),
            "its space, in subterms held at once");
  TABLE_ROW(&table, "peak bits", "", count_text(arena, figures->peak.bits),
            "its space, with pointers at their width");
  write_heading(out, check->tm);
  table_write(out, &table, "  ");
  write_ending(out, check->tm);
  text_add(
      out,
      !check->agree
          ? "\nThe machine and its λ-term DISAGREE. `tmc verify` finds the step where they part.\n"
      : check->kam.halted ? "\nThe machine and its λ-term agree.\n"
                          : "\nThe machine and its λ-term agree so far: neither has halted.\n");
  if (check->has_bound)
    text_format(out, "The peaks %s the bound for this encoding: %s closures and %s bits.\n",
                check->within_bound ? "are within" : "BREACH",
                grouped(arena, check->bound.closures), grouped(arena, check->bound.bits));
}

void summarise_figures(Text *out, const Figures *figures, const AbstractMachine *machine) {
  Arena *arena = out->arena;
  Strings rules = {0};
  for (size_t i = 0; i < MAX_RULE_KINDS && machine->rules[i].name; i++)
    PUSH(arena, rules,
         format(arena, "%s %s", machine->rules[i].name, grouped(arena, figures->by_rule[i])));
  Table table = {.arena = arena, .alignment = "lrl"};
  TABLE_ROW(&table, "machine", machine->title);
  TABLE_ROW(&table, "β-steps", grouped(arena, figures_beta(figures, machine)));
  TABLE_ROW(&table, "transitions", grouped(arena, figures->position.transitions),
            join(arena, rules.items, rules.count, ", "));
  TABLE_ROW(&table, "peak closures", count_text(arena, figures->peak.closures));
  TABLE_ROW(&table, "peak bits", count_text(arena, figures->peak.bits));
  table_write(out, &table, "  ");
}
