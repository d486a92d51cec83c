#include "tmc/reports/verification.h"

#include "analysis/verification/run_json.h"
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

static const char *partial_runs_text(const Verifier *verifier, const Verification *verification) {
  Arena *arena = verifier->arena;
  const char *runs = counted(arena, verification->partial_words, "run");
  if (verifier->encoding->machine->branching == GUESSES)
    return format(arena,
                  "the configurations past step %s, or once there were over 200 of them, in %s",
                  grouped(arena, verifier->most_lock_steps), runs);
  return format(arena, "%s step %s, in %s; --lock-steps raises that",
                verifier->encoding->machine->branching ? "the paths that were still going at"
                                                       : "the configurations past",
                grouped(arena, MIN(verifier->most_lock_steps, verifier->options.max_steps)), runs);
}

static Strings not_checked(const Verifier *verifier, const Verification *verification) {
  Arena *arena = verifier->arena;
  Strings gaps = {0};
  PUSH(arena, gaps,
       "the language that the machine decides; `tmc compare` checks that against a reference");
  PUSH(arena, gaps,
       verifier->encoding->machine->branching || verifier->encoding->machine->has_output
           ? "the term on all other words"
           : "the term on all other words; `tmc prove` covers every word");
  if (!verification->lock_step)
    PUSH(arena, gaps, "its configurations, and the entries of δ that no word reached");
  if (verification->partial_words) PUSH(arena, gaps, partial_runs_text(verifier, verification));
  if (verification->program.skipped)
    PUSH(arena, gaps,
         format(arena, "the interpreter on %s, where a side met its limit",
                counted(arena, verification->program.skipped, "word")));
  if (verification->table.sampled_states)
    PUSH(arena, gaps,
         format(arena,
                "some entries of %s with too many to try, where one head at a time was varied",
                counted(arena, verification->table.sampled_states, "state")));
  return gaps;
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

static json_t *json_of_rule(const Machine *machine, const Rule *rule) {
  if (!rule) return json_null();
  return json_pack("{ss si ss}", "file", rule->place.source->name, "line", (int)rule->place.line,
                   "state", machine->states.items[rule->state].name);
}

static json_t *json_of_finding(Arena *arena, const Machine *machine, const Finding *finding) {
  if (finding->kind == FOUND_AGREEMENT) return json_null();
  return json_pack("{ss? so so ss? ss? ss?}", "word",
                   finding->is_synthetic ? NULL : word_text(arena, machine, finding->word), "step",
                   json_figure(arena, finding->step), "rule", json_of_rule(machine, finding->rule),
                   "from", finding->before, "simulator", finding->simulator, "term", finding->term);
}

static json_t *json_of_program_check(Arena *arena, const Machine *machine,
                                     const ProgramCheck *check) {
  json_t *lines = json_array();
  EACH (line, check->unreached) json_array_append_new(lines, json_integer((*line)->place.line));
  return json_pack("{so so ss* so* so*}", "interpreted_words", json_figure(arena, check->words),
                   "unreached_lines", lines, "word",
                   program_check_fails(check) ? word_text(arena, machine, check->word) : NULL,
                   "fault", json_of_fault(check->fault), "interpreter_mismatch",
                   check->interpreter ? json_pack("{ss ss}", "interpreter", check->interpreter,
                                                  "machine", check->machine)
                                      : NULL);
}

json_t *json_of_verification(const Verifier *verifier, const Verification *verification) {
  Arena *arena = verifier->arena;
  const Machine *machine = verifier->encoding->machine;
  json_t *wrong_examples = json_array(), *unexercised = json_array(), *gaps = json_array();
  EACH (gap, not_checked(verifier, verification)) json_array_append_new(gaps, json_string(*gap));
  EACH (wrong, verification->wrong_examples)
    json_array_append_new(wrong_examples,
                          json_pack("{ss si ss ss*}", "word",
                                    word_text(arena, machine, wrong->example->word), "line",
                                    (int)wrong->example->place.line, "result",
                                    verdict_name(wrong->verdict), "output", wrong->output));
  EACH (rule, verification->unexercised)
    json_array_append_new(unexercised, json_of_rule(machine, *rule));
  json_t *object = json_pack(
      "{sb sb so so so so so so so so so so so so so so sb so}", "verified",
      verification_status(verification) == STATUS_OK, "lock_step", verification->lock_step,
      "max_length", json_figure(arena, verification->max_length), "words",
      json_figure(arena, verification->words), "examples",
      json_figure(arena, verification->examples), "steps",
      json_figure(arena, verification->lock_step ? verification->steps : 0), "partial_words",
      json_figure(arena, verification->partial_words), "entries",
      json_figure(arena, verification->table.entries), "sampled_states",
      json_figure(arena, verification->table.sampled_states), "mismatch",
      json_of_finding(arena, machine, &verification->mismatch), "no_answer",
      json_of_finding(arena, machine, &verification->no_answer), "wrong_examples", wrong_examples,
      "unexercised_rules", unexercised, "positions",
      json_figure(arena, verification->table.positions.configurations), "furthest_position",
      json_figure(arena, verification->table.positions.furthest), "long_words",
      json_figure(arena, verification->long_words), "language_checked", false, "not_checked", gaps);
  if (machine->listing)
    json_object_update_new(object, json_of_program_check(arena, machine, &verification->program));
  return object;
}
