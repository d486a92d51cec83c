// Term.v holds the term, with a numbered definition for each closed part of an application, so
// that the checker never walks into one. Hints.v says which of those may be combinators.
#include "analysis/proof/coq_text.h"
#include "analysis/proof/sources.h"
#include "lambda/walk.h"

enum { DEFINITIONS_A_LIST = 100, MOST_HELPERS = 200 };

typedef struct {
  Arena *arena;
  Terms nodes;
  Map numbers; // of the nodes that are definitions, from 1
} Numbering;

static size_t number_of(const Numbering *numbering, const Term *term) {
  return (size_t)map_pointer_get(&numbering->numbers, term);
}

static Numbering number_nodes(Arena *arena, const Term *root) {
  Numbering numbering = {arena, term_nodes(arena, root), {.arena = arena}};
  Map is_part = {.arena = arena};
  *map_pointer_slot(&is_part, root) = arena;
  EACH (node, numbering.nodes) {
    if ((*node)->kind != TERM_APP) continue;
    if (!(*node)->function->reach) *map_pointer_slot(&is_part, (*node)->function) = arena;
    if (!(*node)->argument->reach) *map_pointer_slot(&is_part, (*node)->argument) = arena;
  }
  size_t count = 0;
  EACH (node, numbering.nodes)
    if (!(*node)->reach && map_pointer_get(&is_part, *node))
      *map_pointer_slot(&numbering.numbers, *node) = (void *)++count;
  return numbering;
}

// A term still to be written, or with NULL a text.
typedef struct {
  const Term *term;
  const char *text;
} Piece;

static void add_body(Text *out, const Numbering *numbering, const Term *root) {
  VECTOR(Piece) pending = {0};
  PUSH(out->arena, pending, {root, NULL});
  while (pending.count) {
    Piece piece = POP(pending);
    const Term *term = piece.term;
    if (!term) {
      text_add(out, piece.text);
    } else if (term != root && !term->reach && number_of(numbering, term)) {
      text_format(out, "name %zu", number_of(numbering, term));
    } else if (term->kind == TERM_VAR) {
      text_add(out, "var ");
      add_nat(out, term_index(term));
    } else if (term->kind == TERM_APP) {
      PUSH(out->arena, pending, {term->argument, NULL});
      PUSH(out->arena, pending, {NULL, " @ "});
      PUSH(out->arena, pending, {term->function, NULL});
    } else {
      size_t binders = 0;
      do term = term->body, binders++;
      while (term->kind == TERM_LAM && (term->reach || !number_of(numbering, term)));
      text_add(out, "lam ");
      add_nat(out, binders);
      text_add(out, " (");
      PUSH(out->arena, pending, {NULL, ")"});
      PUSH(out->arena, pending, {term, NULL});
    }
  }
  arena_release(out->arena, pending.items);
}

static const char *term_text(const Numbering *numbering, const Encoding *encoding) {
  Text out = {.arena = numbering->arena}, lists = out;
  text_add(&out, "(* The term, as definitions that each use only earlier ones. *)\n"
                 "From Coq Require Import BinNat BinPos List.\nFrom Tmc Require Import "
                 "Spec.\nImport ListNotations.\n");
  EACH (node, numbering->nodes) {
    size_t number = (*node)->reach ? 0 : number_of(numbering, *node);
    if (!number) continue;
    if (number % DEFINITIONS_A_LIST == 1) {
      text_format(&out, "%s\nDefinition from_%zu : list (positive * text) := [",
                  number > 1 ? "].\n" : "", number);
      text_format(&lists, "%sfrom_%zu", number > 1 ? " ++ " : "", number);
    } else {
      text_add(&out, ";");
    }
    const char *name = definition_name(encoding->names, *node);
    text_format(&out, "\n  (%zu%%positive, ", number);
    if (name) add_comment(&out, name), text_add(&out, " ");
    add_body(&out, numbering, *node);
    text_add(&out, ")");
  }
  text_format(&out,
              "].\n\nDefinition definitions := %s.\nDefinition main := %zu%%positive.\n"
              "Definition the_term : term := term_named definitions main.\n",
              text_string(&lists), number_of(numbering, encoding->term));
  return out.items;
}

// θ θ F calls F with λz. θ θ F z before its other arguments.
static bool is_fixed_point(const Term *term) {
  const Term *fix = term->function;
  return term->kind == TERM_APP && !term->reach && fix->kind == TERM_APP &&
         fix->function->kind == TERM_LAM && fix->function->size == fix->argument->size;
}

// λk l a r. a …
static bool may_move_a_head(const Term *term) {
  size_t binders, arguments;
  const Term *head = term_head(term_under_binders(term, &binders), &arguments);
  return binders == 4 && head->kind == TERM_VAR && term_index(head) == 1;
}

static const char *hints_text(const Numbering *numbering, const Encoding *encoding) {
  Arena *arena = numbering->arena;
  Strings helpers = {0};
  EACH (node, numbering->nodes) {
    const Term *term = *node;
    if (term->reach || helpers.count == MOST_HELPERS) continue;
    if (is_fixed_point(term) && term->argument != encoding->step) {
      size_t theta = number_of(numbering, term->function->argument),
             function = number_of(numbering, term->argument);
      PUSH(arena, helpers,
           format(arena, "Function %zu [lam 1 (name %zu @ name %zu @ name %zu @ var 0)]", function,
                  theta, theta, function));
    } else if (number_of(numbering, term) && may_move_a_head(term)) {
      PUSH(arena, helpers, format(arena, "Function %zu []", number_of(numbering, term)));
    }
  }
  return format(
      arena,
      "(* Where the checker should look. Wrong hints could only make it fail. *)\n"
      "From Coq Require Import BinPos List.\nFrom Tmc Require Import Spec Evaluator Checker.\n"
      "From Tmc Require Import Machine Term.\nImport ListNotations.\n\n"
      "Definition the_hints := {| has_cursor := %s; step_function := %zu; helpers := [\n  %s] |}.\n"
      "Definition the_plan := plan_for definitions main the_machine the_hints.\n",
      encoding->kind == ENCODING_CURSOR ? "true" : "false", number_of(numbering, encoding->step),
      join(arena, helpers.items, helpers.count, ";\n  "));
}

void add_term_files(Arena *arena, const Encoding *encoding, ProofFiles *files) {
  Numbering numbering = number_nodes(arena, encoding->term);
  PUSH(arena, *files, {"Term.v", term_text(&numbering, encoding)});
  PUSH(arena, *files, {"Hints.v", hints_text(&numbering, encoding)});
}
