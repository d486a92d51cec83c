#include "lambda/print.h"

#include "lambda/walk.h"
#include "support/diagnostic.h"
#include "support/limits.h"

// What a printed name means at the current point of the output.
typedef struct {
  const char *text;
  size_t depth;    // of the innermost binder of this name, or NOT_FOUND
  bool is_free;    // a free name of the term
  size_t variants; // numbered so far
} Spelling;

typedef struct {
  Spelling *spelling;
  size_t shadowed_depth;
} Binder;

typedef struct {
  const Term *term; // to print; or else
  const char *text; // to copy; with neither, the innermost binder's scope ends
} Task;

typedef struct {
  Arena *scratch;
  Text *out;
  PrintOptions options;
  const Term *spelled_out; // even if it has a name
  VECTOR(Task) tasks;
  VECTOR(Binder) binders;
  Map spellings;
} Printer;

static Spelling *spelling_of(Printer *printer, const char *name) {
  void **slot = map_string_slot(&printer->spellings, name);
  if (!*slot)
    *slot = arena_copy(printer->scratch, &(Spelling){.text = name, .depth = NOT_FOUND}, 1,
                       sizeof(Spelling));
  return *slot;
}

static bool might_capture(const Printer *printer, const Spelling *spelling, const Term *lambda) {
  if (spelling->is_free && (lambda->features & HAS_FREE_NAME)) return true;
  if (term_is_algebraic(lambda) && (equal(spelling->text, "c0") || equal(spelling->text, "0")))
    return true;
  if (definition_named(printer->options.names, spelling->text)) return true;
  return spelling->depth != NOT_FOUND && printer->binders.count - spelling->depth <= lambda->reach;
}

static void bind(Printer *printer, const Term *lambda) {
  Spelling *given = spelling_of(printer, lambda->name), *chosen = given;
  while (might_capture(printer, chosen, lambda))
    chosen =
        spelling_of(printer, format(printer->scratch, "%s%zu", given->text, ++given->variants));
  PUSH(printer->scratch, printer->binders, {chosen, chosen->depth});
  chosen->depth = printer->binders.count - 1;
  text_add(printer->out, chosen->text);
  PUSH(printer->scratch, printer->tasks, {0});
}

static const char *name_of(const Printer *printer, const Term *term) {
  return term == printer->spelled_out ? NULL : definition_name(printer->options.names, term);
}

static void schedule(Printer *printer, const Term *term, bool parenthesised) {
  parenthesised = parenthesised && !name_of(printer, term);
  if (parenthesised) PUSH(printer->scratch, printer->tasks, {.text = ")"});
  PUSH(printer->scratch, printer->tasks, {.term = term});
  if (parenthesised) PUSH(printer->scratch, printer->tasks, {.text = "("});
}

static void print_node(Printer *printer, const Term *term) {
  const char *name = name_of(printer, term);
  if (name) {
    text_add(printer->out, name);
  } else if (term->kind == TERM_VAR && term_index(term) < printer->binders.count) {
    text_add(printer->out,
             printer->binders.items[printer->binders.count - term->reach].spelling->text);
  } else if (term->kind == TERM_LAM) {
    text_add(printer->out, printer->options.greek ? "λ" : "\\");
    for (bool more = true; more; term = term->body) {
      bind(printer, term_unfold(term));
      more = term->body->kind == TERM_LAM && !name_of(printer, term->body);
      text_add(printer->out, more ? " " : ". ");
    }
    schedule(printer, term, false);
  } else if (term->kind == TERM_APP) {
    schedule(printer, term->argument, term_has_children(term->argument));
    PUSH(printer->scratch, printer->tasks, {.text = " "});
    schedule(printer, term->function,
             term_has_children(term->function) && term->function->kind != TERM_APP);
  } else if (term->kind == TERM_SUM) {
    schedule(printer, term->right, term->right->kind == TERM_LAM || term->right->kind == TERM_SUM);
    PUSH(printer->scratch, printer->tasks, {.text = " + "});
    schedule(printer, term->left, term->left->kind == TERM_LAM);
  } else if (term->kind == TERM_SCALE) {
    text_format(printer->out, "%s * ", term->name);
    schedule(printer, term->body, term->body->kind == TERM_LAM || term->body->kind == TERM_SUM);
  } else {
    text_add(printer->out, term->name);
  }
}

static void print(Text *out, const Term *term, PrintOptions options, const Term *spelled_out) {
  Arena *scratch = arena_child(out->arena);
  Printer printer = {scratch, out, options, spelled_out, .spellings.arena = scratch};
  if (term->features & HAS_FREE_NAME) {
    Terms nodes = term_nodes(scratch, term);
    EACH (node, nodes)
      if ((*node)->kind == TERM_FREE) spelling_of(&printer, (*node)->name)->is_free = true;
  }
  size_t end = options.width ? out->count + options.width : SIZE_MAX;
  schedule(&printer, term, false);
  while (printer.tasks.count && out->count <= end) {
    Task task = POP(printer.tasks);
    if (task.term) {
      print_node(&printer, task.term);
    } else if (task.text) {
      text_add(out, task.text);
    } else {
      Binder binder = POP(printer.binders);
      binder.spelling->depth = binder.shadowed_depth;
    }
  }
  if (out->count > end) {
    for (out->count = end; utf8_continues(out->items[out->count]);) out->count--;
    text_add(out, "…");
  }
  arena_free(scratch);
}

void require_printable(Arena *arena, const Term *term) {
  if (term->size > MAX_PRINTED_SIZE)
    fail(arena, STATUS_LIMIT, NOWHERE,
         "printed size limit: the term has %s constructors, and at most %s are written out",
         group_digits(arena, count_digits(arena, term_exact_size(arena, term))),
         grouped(arena, MAX_PRINTED_SIZE));
}

void term_print(Text *out, const Term *term, PrintOptions options) {
  if (!options.width && !options.names) require_printable(out->arena, term);
  print(out, term, options, NULL);
}

void term_print_named(Text *out, const Term *term, const Definitions *definitions) {
  PrintOptions options = {.greek = true, .names = definitions};
  Terms nodes = term_nodes(out->arena, term);
  Map needed = {.arena = out->arena};
  EACH (node, nodes)
    if (definition_name(definitions, *node)) *map_pointer_slot(&needed, *node) = (void *)*node;
  EACH (definition, definitions->list) {
    if (!map_pointer_get(&needed, definition->term)) continue;
    text_format(out, "%s = ", definition->name);
    print(out, definition->term, options, definition->term);
    text_add(out, ";\n");
  }
  text_add(out, "\n");
  print(out, term, options, NULL);
}
