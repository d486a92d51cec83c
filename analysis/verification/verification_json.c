#include "analysis/verification/verification_json.h"

#include "tm/word.h"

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

Strings not_checked(const Verifier *verifier, const Verification *verification) {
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
