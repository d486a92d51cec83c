#include "lambda/blc.h"
#include "lambda/de_bruijn.h"
#include "lambda/host.h"
#include "lambda/print.h"
#include "lambda/shrink.h"
#include "support/diagnostic.h"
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
  FORM_JS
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

static void convert_machine(const Invocation *invocation, Form form, Text *out) {
  if (option_given(invocation, OPTION_SYNTAX) || option_given(invocation, OPTION_SHRINK))
    usage_error(invocation, "--syntax and --shrink go with --term");
  Subject subject = load_subject(invocation);
  const Encoding *encoding = compile_machine(invocation, subject.machine);
  const Term *input =
      subject.has_word || form >= FORM_SCHEME ? encode_input(encoding, subject.word) : NULL;
  write_form(out, form, encoding->store, form >= FORM_SCHEME ? encoding->runner : encoding->term,
             input, encoding->definitions, printers_of(encoding));
}

static void convert_term(const Invocation *invocation, Form form, Text *out) {
  Arena *arena = invocation->arena;
  if (invocation->operands.count) usage_error(invocation, "give a SPEC or --term, but not both");
  refuse_together(invocation, OPTION_TERM, OPTION_INPUT);
  refuse_together(invocation, OPTION_TERM, OPTION_INPUT_FILE);
  TermStore *store = store_new(arena);
  ParseOptions options = {.definitions = definitions_new(arena)};
  const Term *term = read_term(invocation, store, term_source(invocation), options);
  if (option_given(invocation, OPTION_SHRINK) && term_is_algebraic(term))
    usage_error(invocation, "--shrink is for terms without sums, scalars or c0");
  if (option_given(invocation, OPTION_SHRINK)) term = term_shrink(store, term);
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
    .summary = "print a machine's λ-term, or a program that runs it",
    .options = SPEC_OPTIONS | TAKES(ENCODING) | TAKES(INPUT) | TAKES(INPUT_FILE) | TAKES(EMIT) |
               TAKES(TERM) | TAKES(SYNTAX) | TAKES(SHRINK) | TAKES(OUTPUT),
    .details = "Prints the machine's term: plain, as named definitions, with de Bruijn indices, or "
               "in binary λ-calculus. "
               "The forms scheme, ocaml and js are "
               "whole programs that run the term on the word and print the verdict. With --term in "
               "place of a SPEC, it converts that term.",
    .examples = "tmc compile parity --emit named\n"
                "tmc compile parity --input 0110 --emit js | node",
    .run = run,
};
