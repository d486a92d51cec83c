// Puts the term together: the combinators, then the transition table as `step`, and last `trans`
// and `M`. Each is λ text that names the earlier ones.
#include "encoder/builder.h"

#include "support/diagnostic.h"
#include "support/limits.h"

const char *const encoding_names[ENCODING_COUNT] = {"mathematical", "cursor", "intrinsic"};

static Builder builder_for(Arena *scratch, Encoding *encoding) {
  const Machine *machine = encoding->machine;
  Strings states = {0};
  EACH (state, machine->states) PUSH(scratch, states, state->name);
  return (Builder){
      .scratch = scratch,
      .encoding = encoding,
      .machine = machine,
      .input_labels = labels_for(scratch, machine->input.names.items, machine->input.names.count),
      .work_labels = labels_for(scratch, machine->work.names.items, machine->work.names.count),
      .state_labels = labels_for(scratch, states.items, states.count)};
}

Encoding *encode_machine(Arena *arena, const Machine *machine, EncodingKind kind) {
  if (machine->states.count > MAX_ENCODED_STATES)
    fail(arena, STATUS_LIMIT, (Place){.source = machine->source},
         "state limit: this machine has %zu states, and at most %d can be compiled; `tmc simulate` "
         "can still run it",
         machine->states.count, MAX_ENCODED_STATES);
  TermStore *store = store_new(arena);
  Encoding *encoding = NEW(arena, Encoding);
  *encoding = (Encoding){.arena = arena,
                         .machine = machine,
                         .kind = kind,
                         .store = store,
                         .definitions = definitions_new(arena),
                         .input = scott_alphabet(store, "b", machine->input.names.count),
                         .digits = scott_alphabet(store, "d", 2),
                         .work = scott_alphabet(store, "w", machine->work.names.count),
                         .states = scott_alphabet(store, "q", machine->states.count)};
  Builder builder = builder_for(arena_child(arena), encoding);
  define_combinators(&builder);
  if (machine->has_output) define_stream(&builder);
  if (kind == ENCODING_MATHEMATICAL && machine->tapes.count == 1)
    define_product_table(&builder);
  else
    define_decision_table(&builder);
  define(&builder, "trans", "fix step");
  define(&builder, "M", "init (λy. trans (λx. final %s x) y)",
         machine->has_output ? "finish" : "(λw. w)");
  arena_free(builder.scratch);

  encoding->names = encoding->definitions;
  encoding->term = definition_named(encoding->definitions, "M");
  encoding->runner = runner_of(encoding);
  encoding->trans = definition_named(encoding->definitions, "trans");
  encoding->step = definition_named(encoding->definitions, "step");
  if (!term_is_closed(encoding->runner) || !term_is_deterministic(encoding->runner))
    fail(arena, STATUS_CHECK_FAILED, NOWHERE,
         "the compiled term is not a closed term of Λ_det; this is a bug in tmc");
  return encoding;
}

size_t tuple_width(const Encoding *encoding) {
  return (encoding->kind == ENCODING_MATHEMATICAL ? 2 : 3) + 3 * encoding->machine->tapes.count + 1;
}

Program encoding_program(const Encoding *encoding, Word word, bool separate_spaces) {
  Program program =
      program_of(encoding->store, encoding->runner, encode_input(encoding, word), separate_spaces);
  program.watched = encoding->step;
  program.taps = encoding->takes;
  const char *const walks[] = {"lookup", "seek"};
  for (size_t i = 0; i < LENGTH(walks); i++) {
    const Term *walk = definition_named(encoding->definitions, walks[i]);
    program.hints[i] = (Hint){walk, walk->argument, .arguments = 3, .continuation = 0, .string = 2};
  }
  return program;
}

Program one_step_program(const Encoding *encoding, const Configuration *start) {
  TermStore *store = encoding->store;
  bool has_output = encoding->machine->has_output;
  const Term *call = term_app(store, encoding->trans,
                              definition_named(encoding->definitions, has_output ? "finish" : "I"));
  call = term_app(store, call, encode_configuration(encoding, start));
  Program program = program_of(store, has_output ? drained(encoding, call) : call, NULL, true);
  program.taps = encoding->takes;
  program.watched = encoding->step;
  return program;
}
