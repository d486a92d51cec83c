#include "tmc/reports/verification.h"

#include "analysis/verification/verification_json.h"
#include "tm/word.h"
#include "tmc/reports/table.h"

static void write_finding(Text *out, const Machine *machine, const char *heading,
                          const Finding *finding) {
  Arena *arena = out->arena;
  if (finding->kind == FOUND_AGREEMENT) return;
  if (finding->is_synthetic)
    text_format(out, "\n%s in one step from a synthetic configuration\n", heading);
  else
    text_format(out, "\n%s on the word %s, at step %s\n", heading,
                word_quoted(arena, machine, finding->word), grouped(arena, finding->step));
  Table table = {.arena = arena, .alignment = "l"};
  if (finding->before) {
    TABLE_ROW(&table, "from", finding->before);
    TABLE_ROW(&table, "rule",
              finding->rule ? rule_origin(arena, machine, finding->rule) : "none matches");
  }
  if (finding->simulator) TABLE_ROW(&table, "simulator", finding->simulator);
  if (finding->term) TABLE_ROW(&table, "λ-term", finding->term);
  table_write(out, &table, "  ");
}

static void write_coverage(Text *out, const Verification *verification) {
  Arena *arena = out->arena;
  const TableCoverage *covered = &verification->table;
  Table table = {.arena = arena, .alignment = "lrl"};
  TABLE_ROW(&table, "words", grouped(arena, verification->words),
            format(arena, "shortest first, up to length %zu", verification->max_length));
  TABLE_ROW(&table, "examples", grouped(arena, verification->examples));
  if (verification->lock_step) {
    TABLE_ROW(&table, "steps", grouped(arena, verification->steps),
              "each compared in state, input position, tapes and heads");
    TABLE_ROW(&table, "entries of δ", grouped(arena, covered->entries),
              format(arena, "from %s",
                     counted(arena, covered->configurations, "synthetic configuration")));
  }
  if (covered->positions.configurations)
    TABLE_ROW(&table, "positions", grouped(arena, covered->positions.configurations),
              format(arena, "steps with the input head as far as %s, through every carry pattern",
                     grouped(arena, covered->positions.furthest)));
  if (verification->long_words)
    TABLE_ROW(&table, "longer words", grouped(arena, verification->long_words),
              format(arena, "from families and at random, up to length %s",
                     grouped(arena, verification->longest)));
  if (verification->program.words)
    TABLE_ROW(&table, "interpreted", grouped(arena, verification->program.words),
              "runs, each compared with the machine's");
  table_write(out, &table, "  ");
  if (!verification->lock_step)
    text_add(out,
             "\nThe term's configurations cannot be located, so only verdicts were compared.\n");
}

static void write_wrong_example(Text *out, const Machine *machine, const WrongExample *wrong) {
  Arena *arena = out->arena;
  const Example *example = wrong->example;
  text_format(out, "  %s:%u: %s ", example->place.source->name, example->place.line,
              word_quoted(arena, machine, example->word));
  if (wrong->output)
    text_format(out, "should give \"%s\", but the machine writes \"%s\"\n",
                abbreviate(arena, example->output, 200), abbreviate(arena, wrong->output, 200));
  else
    text_format(out, "is listed under `%s`, but the machine %ss it%s\n",
                example->output     ? "output"
                : example->accepted ? "accept"
                                    : "reject",
                verdict_name(wrong->verdict),
                machine->branching == CHOOSES ? " at least half the time" : "");
}

static void write_program_check(Text *out, const Machine *machine, const ProgramCheck *check) {
  Arena *arena = out->arena;
  if (check->unreached.count) text_add(out, "\nLines that no example reaches:\n");
  EACH (line, check->unreached)
    text_format(out, "  %s:%u: %s\n", machine->source->name, (*line)->place.line, (*line)->text);
  if (check->fault.cause)
    text_format(out, "\n%s:%u: %s\n", machine->source->name, check->fault.place.line,
                fault_message(arena, machine, check->fault, check->word));
  if (check->interpreter)
    text_format(out, "\nMismatch on the word %s\n  interpreter  %s\n  machine      %s\n",
                word_quoted(arena, machine, check->word), check->interpreter, check->machine);
}

void write_verification(Text *out, const Verifier *verifier, const Verification *verification) {
  static const char *const conclusions[] = {
      [STATUS_OK] = "Verified: the λ-term agrees with the machine in all that was checked.",
      [STATUS_CHECK_FAILED] = "Verification FAILED.",
      [STATUS_LIMIT] = "Unknown: nothing differs so far, but a run has no answer, so not all "
                       "words were checked."};
  Arena *arena = out->arena;
  const Machine *machine = verifier->encoding->machine;
  text_format(out, "%s\n\n", abbreviate(arena, machine->name, 60));
  write_coverage(out, verification);
  if (verification->unexercised.count) text_add(out, "\nRules that no example exercises:\n");
  EACH (rule, verification->unexercised)
    text_format(out, "  %s (state %s)\n", rule_origin(arena, machine, *rule),
                machine->states.items[(*rule)->state].name);
  write_program_check(out, machine, &verification->program);
  write_finding(out, machine, "No answer", &verification->no_answer);
  write_finding(out, machine, "Mismatch", &verification->mismatch);
  if (verification->wrong_examples.count)
    text_add(out, "\nExamples that the machine contradicts:\n");
  EACH (wrong, verification->wrong_examples) write_wrong_example(out, machine, wrong);
  if (verification_status(verification) != STATUS_CHECK_FAILED) {
    text_add(out, "\nNot checked:\n");
    EACH (gap, not_checked(verifier, verification)) text_format(out, "  - %s\n", *gap);
  }
  text_format(out, "\n%s\n", conclusions[verification_status(verification)]);
}
