#include "tmc/reports/verification.h"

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

static void write_coverage(Text *out, const Verifier *verifier, const Verification *verification) {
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
  table_write(out, &table, "  ");
  if (!verification->lock_step)
    text_add(out,
             "\nThe term's configurations cannot be located, so only verdicts were compared.\n");
  if (verification->partial_words && verifier->encoding->machine->is_probabilistic)
    text_format(out,
                "\nIn %s, some paths were still going at step %s, and were compared no further; "
                "--lock-steps raises that.\n",
                counted(arena, verification->partial_words, "run"),
                grouped(arena, MIN(verifier->most_lock_steps, verifier->options.max_steps)));
  else if (verification->partial_words)
    text_format(
        out,
        "\nPast step %s, %s compared only in verdict and step count; --lock-steps raises that.\n",
        grouped(arena, verifier->most_lock_steps),
        format(arena, "%s %s", counted(arena, verification->partial_words, "run"),
               verification->partial_words == 1 ? "was" : "were"));
  if (covered->sampled_states)
    text_format(out,
                "\nIn %s with too many entries to try, each rule was varied one head at a time.\n",
                counted(arena, covered->sampled_states, "state"));
}

void write_verification(Text *out, const Verifier *verifier, const Verification *verification) {
  static const char *const conclusions[] = {
      [STATUS_OK] = "Verified: the λ-term agrees with the machine in all of the above.",
      [STATUS_CHECK_FAILED] = "Verification FAILED.",
      [STATUS_LIMIT] = "Unknown: nothing differs so far, but a run reached a limit, so not all "
                       "words were checked."};
  Arena *arena = out->arena;
  const Machine *machine = verifier->encoding->machine;
  text_format(out, "%s\n\n", abbreviate(arena, machine->name, 60));
  write_coverage(out, verifier, verification);
  if (verification->unexercised.count) text_add(out, "\nRules that no example exercises:\n");
  EACH (rule, verification->unexercised)
    text_format(out, "  %s (state %s)\n", rule_origin(arena, machine, *rule),
                machine->states.items[(*rule)->state].name);
  write_finding(out, machine, "No answer", &verification->no_answer);
  write_finding(out, machine, "Mismatch", &verification->mismatch);
  if (verification->wrong_examples.count)
    text_add(out, "\nExamples that the machine contradicts:\n");
  EACH (wrong, verification->wrong_examples)
    text_format(out, "  %s:%u: %s is listed under `%s`, but the machine %ss it%s\n",
                wrong->example->place.source->name, wrong->example->place.line,
                word_quoted(arena, machine, wrong->example->word),
                wrong->example->accepted ? "accept" : "reject", verdict_name(wrong->verdict),
                machine->is_probabilistic ? " at least half the time" : "");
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

json_t *json_of_verification(const Verifier *verifier, const Verification *verification) {
  Arena *arena = verifier->arena;
  const Machine *machine = verifier->encoding->machine;
  json_t *wrong_examples = json_array(), *unexercised = json_array();
  EACH (wrong, verification->wrong_examples)
    json_array_append_new(wrong_examples, json_pack("{ss si ss}", "word",
                                                    word_text(arena, machine, wrong->example->word),
                                                    "line", (int)wrong->example->place.line,
                                                    "result", verdict_name(wrong->verdict)));
  EACH (rule, verification->unexercised)
    json_array_append_new(unexercised, json_of_rule(machine, *rule));
  return json_pack("{sb sb so so so so so so so so so so so}", "verified",
                   verification_status(verification) == STATUS_OK, "lock_step",
                   verification->lock_step, "max_length",
                   json_figure(arena, verification->max_length), "words",
                   json_figure(arena, verification->words), "examples",
                   json_figure(arena, verification->examples), "steps",
                   json_figure(arena, verification->lock_step ? verification->steps : 0),
                   "partial_words", json_figure(arena, verification->partial_words), "entries",
                   json_figure(arena, verification->table.entries), "sampled_states",
                   json_figure(arena, verification->table.sampled_states), "mismatch",
                   json_of_finding(arena, machine, &verification->mismatch), "no_answer",
                   json_of_finding(arena, machine, &verification->no_answer), "wrong_examples",
                   wrong_examples, "unexercised_rules", unexercised);
}
