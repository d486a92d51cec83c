#include "encoder/reverse/tape_machine.h"
#include "lambda/blc.h"
#include "lambda/de_bruijn.h"
#include "lambda/host.h"
#include "lambda/print.h"
#include "lambda/shrink.h"
#include "support/diagnostic.h"
#include "tm/spec/write.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/terms.h"

// In the order of --emit's choices.
typedef enum {
  FORM_LAMBDA,
  FORM_NAMED,
  FORM_BLC,
  FORM_BLC8,
  FORM_DE_BRUIJN,
  FORM_DE_BRUIJN_0,
  FORM_SCHEME,
  FORM_OCAML,
  FORM_JS,
  FORM_TM
} Form;

static void write_term(Text *out, Form form, const Term *term, const Definitions *names) {
  if (form == FORM_NAMED)
    term_print_named(out, term, names);
  else if (form == FORM_BLC)
    blc_print(out, term);
  else if (form == FORM_BLC8)
    blc8_print(out, term);
  else if (form == FORM_DE_BRUIJN || form == FORM_DE_BRUIJN_0)
    de_bruijn_print(out, term, form == FORM_DE_BRUIJN);
  else
    term_print(out, term, (PrintOptions){0});
  if (form != FORM_BLC8) text_add(out, "\n");
}

static void write_form(Text *out, Form form, TermStore *store, const Term *function,
                       const Term *input, const Definitions *names, Printers printers) {
  if (form >= FORM_BLC && term_is_algebraic(function))
    fail(out->arena, STATUS_BAD_INPUT, NOWHERE,
         "this term has sums, which only the forms lambda and named can write");
  if (form >= FORM_SCHEME)
    host_program(out, (HostLanguage)(form - FORM_SCHEME), function, input, names, printers);
  else
    write_term(out, form, input ? term_app(store, function, input) : function, names);
}

// The output comes first, on a line of its own.
static Printers printers_of(const Encoding *encoding) {
  Printers printers = {0};
  for (size_t i = 0; i < encoding->takes.count; i++)
    PUSH(encoding->arena, printers,
         {encoding->takes.items[i], utf8_decode(encoding->machine->output.names.items[i])});
  if (encoding->machine->has_output)
    PUSH(encoding->arena, printers, {definition_named(encoding->definitions, "ending"), '\n'});
  return printers;
}

// A round trip takes some hundred steps for each of the term's transitions.
#define TAPE_MACHINE_STEPS 10000000000

static void write_machine(Text *out, Machine *machine, TermStore *store, const Term *term,
                          Terms taps) {
  if (term_is_algebraic(term))
    fail(out->arena, STATUS_BAD_INPUT, (Place){.source = machine->source},
         "the Space KAM does not run sums, scalars or c0, so --emit tm takes no term that has "
         "them, and no machine with `choose` or `guess`");
  InputString input = {machine->input.names.count, .has_markers = true};
  build_tape_machine(machine, number_subterms(out->arena, store, term, taps, input));
  machine->description = "Runs a λ-term on the Space KAM. If the result is no boolean, it stays in "
                         "the state " NO_BOOLEAN_STATE ".";
  machine->default_max_steps = TAPE_MACHINE_STEPS;
  text_add(out, "# Made by `tmc compile --emit tm`.\n");
  spec_write(out, machine);
}

// It reads and writes the same words, so the examples and the families still hold.
static Machine *round_trip_of(Arena *arena, Subject subject) {
  const Machine *original = subject.machine;
  Machine *machine = machine_new(arena, original->source);
  machine->name = format(arena, "%s-round-trip", original->name);
  machine->input = original->input;
  machine->output = original->output;
  machine->has_output = original->has_output;
  machine->examples = original->examples;
  machine->families = original->families;
  machine->default_word = subject.word;
  return machine;
}

static void convert_machine(const Invocation *invocation, Form form, Text *out) {
  if (option_given(invocation, OPTION_SYNTAX) || option_given(invocation, OPTION_SHRINK))
    usage_error(invocation, "--syntax and --shrink go with --term");
  if (option_given(invocation, OPTION_INPUT_ALPHABET))
    usage_error(invocation, "--input-alphabet goes with --term; a SPEC has its own");
  Subject subject = load_subject(invocation);
  const Encoding *encoding = compile_machine(invocation, subject.machine);
  if (form == FORM_TM) {
    write_machine(out, round_trip_of(invocation->arena, subject), encoding->store, encoding->runner,
                  encoding->takes);
    return;
  }
  const Term *input =
      subject.has_word || form >= FORM_SCHEME ? encode_input(encoding, subject.word) : NULL;
  write_form(out, form, encoding->store, form >= FORM_SCHEME ? encoding->runner : encoding->term,
             input, encoding->definitions, printers_of(encoding));
}

static Machine *named_after(Machine *machine) {
  const char *path = machine->source->name,
             *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
  machine->name = copy_string(machine->arena, name, MAX(strcspn(name, "."), 1));
  return machine;
}

static void convert_term(const Invocation *invocation, Form form, Text *out) {
  Arena *arena = invocation->arena;
  if (invocation->operands.count) usage_error(invocation, "give a SPEC or --term, but not both");
  refuse_together(invocation, OPTION_TERM, OPTION_INPUT);
  refuse_together(invocation, OPTION_TERM, OPTION_INPUT_FILE);
  TermStore *store = store_new(arena);
  ParseOptions options = {.definitions = definitions_new(arena)};
  if (form != FORM_TM && option_given(invocation, OPTION_INPUT_ALPHABET))
    usage_error(invocation, "--input-alphabet goes with --emit tm");
  const Source *source = term_source(invocation);
  const Term *term = read_term(invocation, store, source, options);
  if (option_given(invocation, OPTION_SHRINK) && term_is_algebraic(term))
    usage_error(invocation, "--shrink is for terms without sums, scalars or c0");
  if (option_given(invocation, OPTION_SHRINK)) term = term_shrink(store, term);
  if (form == FORM_TM)
    write_machine(out, named_after(reader_of_words(invocation, source)), store, term, (Terms){0});
  else
    write_form(out, form, store, term, NULL, options.definitions, (Printers){0});
}

static Status run(Invocation *invocation) {
  Form form = (Form)option_choice(invocation, OPTION_EMIT);
  Text out = {.arena = invocation->arena};
  (option_given(invocation, OPTION_TERM) ? convert_term : convert_machine)(invocation, form, &out);
  write_result(invocation, &out);
  return STATUS_OK;
}

const Command compile_command = {
    .name = "compile",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "print a machine's λ-term, or a program or machine that runs it",
    .options = SPEC_OPTIONS | TAKES(ENCODING) | TAKES(INPUT) | TAKES(INPUT_FILE) | TAKES(EMIT) |
               TAKES(TERM) | TAKES(INPUT_ALPHABET) | TAKES(SYNTAX) | TAKES(SHRINK) | TAKES(OUTPUT),
    .details = "Prints the machine's term: plain, as named definitions, with de Bruijn indices, or "
               "in binary λ-calculus. "
               "The forms scheme, ocaml and js are "
               "whole programs that run the term on the word and print the verdict. The form tm is "
               "a Turing machine that runs the term's Space KAM on its tapes. With --term in "
               "place of a SPEC, it converts that term.",
    .examples = "tmc compile parity --emit named\n"
                "tmc compile parity --input 0110 --emit js | node\n"
                "tmc compile --term mirror.lam --emit tm -o mirror.yaml",
    .run = run,
};
