// Closed abstractions become top-level definitions, so a program is as small as the DAG. The input
// becomes data that the program folds into a string, since no compiler takes a million nested λs.
#include "lambda/host.h"

#include "lambda/dialect.h"
#include "lambda/print.h"
#include "lambda/scott.h"
#include "lambda/walk.h"

#include <ctype.h>

typedef struct {
  const Term *term;
  const char *text;
  uint32_t depth;
  bool in_place; // even if the term has a top-level name
} Task;

typedef struct {
  Arena *arena;
  Text *out;
  const Dialect *dialect;
  const Definitions *names;
  Printers printers;
  bool delays_arguments;
  Map top_level; // from term to identifier
  VECTOR(Task) tasks;
} Writer;

static void later(Writer *writer, const char *text) {
  PUSH(writer->arena, writer->tasks, {.text = text});
}

static void schedule(Writer *writer, const Term *term, uint32_t depth, bool was_split) {
  if (was_split) later(writer, writer->dialect->barrier_close);
  PUSH(writer->arena, writer->tasks, {.term = term, .depth = depth, .in_place = was_split});
  if (was_split) later(writer, writer->dialect->barrier_open);
}

static void write_function(Writer *writer, const Term *term, uint32_t depth) {
  const Dialect *dialect = writer->dialect;
  text_add(writer->out, dialect->function_open);
  for (size_t i = 0; i < dialect->most_binders && term->kind == TERM_LAM; i++, term = term->body)
    text_format(writer->out, "%sv%u%s", dialect->binder_before, depth++, dialect->binder_after);
  text_add(writer->out, dialect->function_body);
  later(writer, dialect->function_close);
  schedule(writer, term, depth, term->kind == TERM_LAM);
}

static const char *with_number(Arena *arena, const char *pattern, size_t number) {
  const char *hole = strchr(pattern, '#');
  return hole ? format(arena, "%.*s%zu%s", (int)(hole - pattern), pattern, number, hole + 1)
              : pattern;
}

// λz. t z, which a strict language does not evaluate until it is called.
static void schedule_delayed(Writer *writer, const Term *term, uint32_t depth) {
  const Dialect *dialect = writer->dialect;
  later(writer,
        format(writer->arena, "%s%sz%s%s", with_number(writer->arena, dialect->call_head, 1),
               dialect->argument_before, dialect->call_close, dialect->function_close));
  schedule(writer, term, depth, true);
  later(writer, format(writer->arena, "%s%sz%s%s%s", dialect->function_open, dialect->binder_before,
                       dialect->binder_after, dialect->function_body, dialect->call_open));
}

// Splits from the left, as the binders of the function that is called are split.
static void write_call(Writer *writer, const Term *term, uint32_t depth) {
  const Dialect *dialect = writer->dialect;
  size_t arguments = 1;
  if (dialect->most_arguments > 1) term_head(term, &arguments);
  arguments = (arguments - 1) % dialect->most_arguments + 1;
  later(writer, dialect->call_close);
  for (size_t i = 0; i < arguments; i++, term = term->function) {
    if (writer->delays_arguments && term->argument->kind == TERM_APP)
      schedule_delayed(writer, term->argument, depth);
    else
      schedule(writer, term->argument, depth, false);
    later(writer, dialect->argument_before);
  }
  later(writer, with_number(writer->arena, dialect->call_head, arguments));
  schedule(writer, term, depth, term->kind == TERM_APP);
  text_add(writer->out, dialect->call_open);
}

static void write_term(Writer *writer, const Term *term, uint32_t depth, bool in_place) {
  PUSH(writer->arena, writer->tasks, {.term = term, .depth = depth, .in_place = in_place});
  while (writer->tasks.count) {
    Task task = POP(writer->tasks);
    const char *text = !task.term      ? task.text
                       : task.in_place ? NULL
                                       : map_pointer_get(&writer->top_level, task.term);
    if (text)
      text_add(writer->out, text);
    else if (task.term && task.term->kind == TERM_VAR)
      text_format(writer->out, "v%u", task.depth - task.term->reach);
    else if (task.term)
      (task.term->kind == TERM_LAM ? write_function : write_call)(writer, task.term, task.depth);
  }
}

static void define(Writer *writer, const Term *term) {
  if (term->kind != TERM_LAM || term->reach || map_pointer_get(&writer->top_level, term)) return;
  Text name = {.arena = writer->arena};
  text_format(&name, "t%zu", writer->top_level.count);
  const char *given = definition_name(writer->names, term);
  if (given && isascii(*given)) text_add(&name, "_");
  for (; given && *given; given++)
    if (isalnum((uint8_t)*given) || *given == '_') text_add_bytes(&name, given, 1);
  text_format(writer->out, "%s%s%s", writer->dialect->define_open, name.items,
              writer->dialect->define_value);
  const Printer *printer = NULL;
  EACH (each, writer->printers)
    if (each->term == term) printer = each;
  if (printer)
    text_add(writer->out,
             with_number(writer->arena, writer->dialect->tap_open, printer->character));
  write_term(writer, term, 0, true);
  text_format(writer->out, "%s%s", printer ? writer->dialect->tap_close : "",
              writer->dialect->define_close);
  *map_pointer_slot(&writer->top_level, term) = name.items;
}

static void define_parts(Writer *writer, const Term *root) {
  EACH (node, term_nodes(writer->arena, root)) {
    if ((*node)->kind != TERM_APP) continue;
    define(writer, (*node)->function);
    define(writer, (*node)->argument);
  }
}

// λs x1…xn y. xi s, for each i
static void write_letters(Writer *writer, size_t binders) {
  TermStore *store = store_new(writer->arena);
  const char *name = store_name(store, "x", 1);
  for (uint32_t letter = 0; letter + 1 < binders; letter++) {
    const Term *term = term_app(store, term_var(store, (uint32_t)binders - 1 - letter, name),
                                term_var(store, (uint32_t)binders, name));
    for (size_t i = 0; i < binders; i++) term = term_lam(store, name, term);
    // The barrier gives a cell its own arity, as in the rest of the program.
    const Dialect *dialect = writer->dialect;
    text_format(writer->out, "%s%s%sv0%s%s", letter ? dialect->list_separator : "",
                dialect->function_open, dialect->binder_before, dialect->binder_after,
                dialect->function_body);
    later(writer, dialect->function_close);
    later(writer, dialect->barrier_close);
    text_add(writer->out, dialect->barrier_open);
    write_term(writer, term, 1, true);
  }
}

static void write_input(Writer *writer, const Term *input) {
  Text word = {.arena = writer->arena};
  ScottCase cell = scott_case(input);
  for (; cell.field; input = cell.field, cell = scott_case(input))
    text_format(&word, word.count ? " %zu" : "%zu", cell.choice);
  for (const char *at = writer->dialect->run_with_input; *at; at++) {
    if (*at == '@')
      write_letters(writer, cell.binders);
    else if (*at == '#')
      text_add(writer->out, text_string(&word));
    else if (*at == '$')
      write_term(writer, input, 0, true);
    else
      text_add_bytes(writer->out, at, 1);
  }
}

// λa r. t (λu. a) (λu. r) (λu. u), since the verdict that t chooses may itself be delayed.
static const Term *with_forced_verdict(Arena *arena, const Term *term) {
  TermStore *store = store_new(arena);
  const char *name = store_name(store, "u", 1);
  for (uint32_t index = 3; index--;)
    term = term_app(store, term, term_lam(store, name, term_var(store, index, name)));
  return term_lam(store, name, term_lam(store, name, term));
}

void host_program(Text *out, HostLanguage language, const Term *function, const Term *input,
                  const Definitions *names, Printers printers) {
  if (!term_is_deterministic(function)) require_printable(out->arena, function);
  Arena *scratch = arena_child(out->arena);
  Writer writer = {scratch, out,      &host_dialects[language],
                   names,   printers, .top_level.arena = scratch};
  writer.delays_arguments = language != HOST_JS && !input && !term_is_deterministic(function);
  if (writer.delays_arguments) function = with_forced_verdict(scratch, function);
  text_add(out, writer.dialect->prologue);
  if (printers.count) text_add(out, writer.dialect->tap_prologue);
  define_parts(&writer, function);
  text_add(out, writer.dialect->run_open);
  write_term(&writer, function, 0, false);
  if (input)
    write_input(&writer, input);
  else
    text_add(out, writer.dialect->run_close);
  arena_free(scratch);
}
