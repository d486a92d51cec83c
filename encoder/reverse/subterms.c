#include "encoder/reverse/subterms.h"

#include "lambda/free.h"
#include "lambda/scott.h"
#include "support/count.h"
#include "support/diagnostic.h"
#include "support/limits.h"

typedef struct {
  Subterms *subterms;
  Arena *scratch;
  Map taps;    // by node
  Map shapes;  // the first node of each
  Map firsts;  // by node: the first that has its shape
  Map numbers; // by such a first node
} Numbering;

static void check_subterm_limit(Arena *arena, size_t count) {
  if (count > MAX_TAPE_SUBTERMS)
    fail(arena, STATUS_LIMIT, NOWHERE,
         "subterm limit: a term that becomes a machine may have %s distinct subterms",
         grouped(arena, MAX_TAPE_SUBTERMS));
}

static const Term *first_like(const Numbering *numbering, const Term *term) {
  return term ? map_pointer_get(&numbering->firsts, term) : NULL;
}

static void note_shape(Numbering *numbering, const Term *term) {
  const void *shape[] = {
      box_index(term->kind == TERM_VAR ? term_index(term) : 0), first_like(numbering, term->left),
      first_like(numbering, term_right_child(term)), map_pointer_get(&numbering->taps, term)};
  void **first = map_slot(&numbering->shapes, shape, sizeof shape);
  if (!*first) *first = (void *)term;
  *map_pointer_slot(&numbering->firsts, term) = *first;
  check_subterm_limit(numbering->scratch, numbering->shapes.count);
}

// Not by term_nodes, which would unfold all of a term that is far past the limit.
static void note_shapes(Numbering *numbering, const Term *root) {
  numbering->shapes = numbering->firsts = numbering->numbers = (Map){.arena = numbering->scratch};
  Terms pending = {0};
  PUSH(numbering->scratch, pending, root);
  while (pending.count) {
    const Term *term = term_unfold(TOP(pending)), *right = term_right_child(term);
    if (term->left && !first_like(numbering, term->left))
      PUSH(numbering->scratch, pending, term->left);
    else if (right && !first_like(numbering, right))
      PUSH(numbering->scratch, pending, right);
    else
      note_shape(numbering, POP(pending));
  }
}

static size_t add(Subterms *subterms, SubtermKind kind, size_t next) {
  PUSH(subterms->arena, subterms->numbered, {kind, .next = next, .tap = NOT_FOUND});
  return subterms->numbered.count - 1;
}

static size_t add_plain(Subterms *subterms, const Term *term) {
  free_set(subterms->store, term);
  size_t number = add(subterms, SUBTERM_PLAIN, 0);
  TOP(subterms->numbered).term = term;
  return number;
}

// A subterm's function or body gets the very next number, unless it has one already.
static size_t number_of(Numbering *numbering, const Term *term) {
  for (const Term *part = term; part; part = part->left) {
    void **number = map_pointer_slot(&numbering->numbers, first_like(numbering, part));
    if (*number) break;
    *number = box_index(add_plain(numbering->subterms, part));
    TOP(numbering->subterms->numbered).tap = unbox_index(map_pointer_get(&numbering->taps, part));
  }
  return unbox_index(map_pointer_get(&numbering->numbers, first_like(numbering, term)));
}

// Returns the root's number.
static size_t add_term(Numbering *numbering, const Term *root) {
  Subterms *subterms = numbering->subterms;
  note_shapes(numbering, root);
  size_t first = number_of(numbering, root);
  for (size_t number = first; number < subterms->numbered.count; number++) {
    const Term *term = subterms->numbered.items[number].term, *right = term_right_child(term);
    size_t next = term->left ? number_of(numbering, term->left) : 0;
    size_t argument = right && right->kind != TERM_VAR ? number_of(numbering, right) : 0;
    subterms->numbered.items[number].next = next;
    subterms->numbered.items[number].argument = argument;
  }
  return first;
}

// These come last, so that the codes in closures are no longer than the program's pointers.
static void add_input(Numbering *numbering) {
  Subterms *subterms = numbering->subterms;
  TermStore *store = subterms->store;
  ScottAlphabet alphabet = scott_alphabet(store, "b", subterms->input.symbols);
  subterms->cell = subterms->numbered.count;
  for (size_t binder = 0; binder <= alphabet.size; binder++)
    add(subterms, SUBTERM_CELL_BINDER, subterms->numbered.count + 1);
  add(subterms, SUBTERM_CELL_BODY, subterms->numbered.count + 1);
  store->space = SPACE_INPUT;
  const Term *chosen = term_var(store, 0, store_name(store, "b", 1)),
             *empty = scott_empty(&alphabet);
  store->space = SPACE_PROGRAM;
  add_plain(subterms, chosen);
  subterms->empty = add_term(numbering, empty);
}

Subterms number_subterms(Arena *arena, TermStore *store, const Term *term, Terms taps,
                         InputString input) {
  Subterms subterms = {arena, store, .input = input};
  Arena *scratch = arena_child(arena);
  Numbering numbering = {&subterms, scratch, .taps.arena = scratch};
  for (size_t tap = 0; tap < taps.count; tap++)
    *map_pointer_slot(&numbering.taps, taps.items[tap]) = box_index(tap);
  add(&subterms, SUBTERM_PLAIN, 0);
  if (input.symbols) add(&subterms, SUBTERM_ROOT, 2);
  add_term(&numbering, term);
  if (input.symbols) add_input(&numbering);
  arena_free(scratch);
  return subterms;
}

const char *code_of(Arena *arena, size_t number) {
  Text code = {.arena = arena};
  for (unsigned digit = bit_length(number); digit-- > 1;)
    text_add(&code, number >> (digit - 1) & 1 ? "1" : "0");
  return text_string(&code);
}
