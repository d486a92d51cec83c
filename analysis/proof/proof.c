#include "analysis/proof/proof.h"

#include "lambda/walk.h"
#include "support/diagnostic.h"

#include <stdlib.h>

#define NO_ASSUMPTIONS "Closed under the global context\n"

typedef VECTOR(size_t) Numbers;

void require_provable(Arena *arena, const Machine *machine, EncodingKind kind) {
  Place place = {.source = machine->source};
  if (machine->has_output)
    fail(arena, STATUS_BAD_INPUT, place,
         "`prove` covers machines without an output tape, and this one has `output`");
  if (machine->branching)
    fail(arena, STATUS_BAD_INPUT, place,
         "`prove` covers deterministic machines, and this one is %s: it has `%s`",
         branching_name(machine->branching), machine->branching == GUESSES ? "guess" : "choose");
  if (kind == ENCODING_INTRINSIC)
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "`prove` covers the encodings mathematical and cursor, and not intrinsic");
}

const char *why_not_attempted(const Encoding *encoding) {
  if (term_is_algebraic(encoding->term)) return "the term has sums or constants, which Λ_det lacks";
  if (!term_is_deterministic(encoding->term))
    return "the term is not in Λ_det: some argument is an application";
  return encoding->step ? NULL
                        : "no fixed point in the term takes this encoding's configurations apart, "
                          "so no state can be examined";
}

static size_t marks_in(const char *output) {
  size_t marks = 0;
  for (; (output = strstr(output, PROGRESS_MARK "\n")); output++) marks++;
  return marks;
}

size_t states_passed(const Machine *machine, const char *output) {
  return MIN((MAX(marks_in(output), 1) - 1) * states_a_part(machine), machine->states.count);
}

// ---- Finding where it stops

// The value of a Coq expression that is a list of numbers. Empty if Coq fails on that too.
static Numbers evaluate(const Coq *coq, const char *expression) {
  const char *text = format(
      coq->arena,
      "From Coq Require Import BinNat List.\nFrom Tmc Require Import Checker Machine Term Hints.\n"
      "Import ListNotations.\nSet Printing Depth 1000.\nEval vm_compute in %s.\n",
      expression);
  ToolRun run = coq_compile(coq, (ProofFile){"Question.v", text});
  Numbers numbers = {0};
  for (const char *at = text_string(&run.output);
       run.succeeded && *(at += strcspn(at, "0123456789"));)
    PUSH(coq->arena, numbers, strtoull(at, (char **)&at, 10));
  return numbers;
}

static void find_missing(Arena *arena, const Encoding *encoding, const size_t found[4],
                         Proof *proof) {
  static const char *const names[] = {"succ", "pred", "lookup", "seek"};
  const Definitions *own = encode_machine(arena, encoding->machine, encoding->kind)->definitions;
  Map is_used = {.arena = arena};
  EACH (node, term_nodes(arena, definition_named(own, "M")))
    if (!(*node)->reach) *map_pointer_slot(&is_used, *node) = arena;
  for (size_t i = 0; i < LENGTH(names); i++)
    if (!found[i] && map_pointer_get(&is_used, definition_named(own, names[i])))
      PUSH(arena, proof->missing, names[i]);
}

// Returns whether some test is false, as opposed to Coq having given out.
static bool find_failure(Arena *arena, const Coq *coq, const Encoding *encoding, const char *output,
                         Proof *proof) {
  enum { START, COMBINATORS, STATE = COMBINATORS + 4, INPUT, WORK };
  const Machine *machine = encoding->machine;
  size_t first = states_passed(machine, output);
  Numbers answer = evaluate(
      coq,
      format(arena,
             "(if check_start the_plan the_machine main then 1 else 0) :: combinators_found "
             "the_plan ++ "
             "first_failure the_plan the_machine (N.to_nat %zu, N.to_nat %zu)",
             first,
             marks_in(output) ? MIN(states_a_part(machine), machine->states.count - first) : 0));
  if (answer.count && !answer.items[START]) {
    proof->reason = format(
        arena, "the term does not come to the first configuration: state '%s', on blank tapes",
        abbreviate(arena, machine->states.items[machine->start].name, 60));
    proof->state = machine->start;
    proof->input = left_marker(machine);
  } else if (answer.items && answer.count == WORK + machine->tapes.count) {
    proof->state = answer.items[STATE];
    proof->input = (Symbol)answer.items[INPUT];
    proof->reason = is_final_state(machine, proof->state)
                        ? "the term does not come to the verdict"
                        : "the term does not come to the configuration that the rules give";
  } else {
    return false;
  }
  proof->has_place = true;
  proof->work = NEW_ARRAY(arena, Symbol, machine->tapes.count);
  for (size_t i = 0; i < machine->tapes.count; i++)
    proof->work[i] =
        answer.items[START] ? (Symbol)(answer.items[WORK + i] - 1) : blank_symbol(machine);
  find_missing(arena, encoding, answer.items + COMBINATORS, proof);
  return true;
}

// ---- The proof

static bool ends_with(const Text *text, const char *end) {
  return text->count >= strlen(end) && equal(text_string(text) + text->count - strlen(end), end);
}

Proof prove(Arena *arena, const Encoding *encoding, CoqWatcher watcher) {
  require_provable(arena, encoding->machine, encoding->kind);
  Proof proof = {STATUS_CHECK_FAILED, .reason = why_not_attempted(encoding)};
  if (proof.reason) return proof;
  Arena *scratch = arena_child(arena);
  Coq coq = coq_start(scratch, watcher);
  proof.coq_version = format(arena, "%s", coq.version);
  ProofFiles files = own_files(scratch, encoding);
  const ProofFile *file = files.items;
  ToolRun run;
  while ((run = coq_compile(&coq, *file)).succeeded && file != &TOP(files)) file++;
  if (run.succeeded && ends_with(&run.output, NO_ASSUMPTIONS)) {
    proof.status = STATUS_OK;
  } else if (run.succeeded) {
    proof.reason = "Coq does not say that the theorem is free of assumptions";
  } else if (file != &TOP(files) ||
             !find_failure(arena, &coq, encoding, text_string(&run.output), &proof)) {
    proof.status = STATUS_LIMIT;
    proof.reason = format(arena, "Coq gave out on %s, perhaps for want of memory or stack: %s",
                          file->name, abbreviate(arena, text_string(&run.errors), 300));
  }
  arena_free(scratch);
  return proof;
}
