#include "encoder/reverse/read_back.h"

// A closure whose environment is still being read.
struct Unclosed {
  const Term *term;
  size_t first_child;
};

typedef struct {
  const Symbol *at, *end;
} Cursor;

static bool accepts(Cursor *cursor, Sign sign) {
  bool is_there = cursor->at < cursor->end && *cursor->at == sign;
  cursor->at += is_there;
  return is_there;
}

static bool is_at_digit(const Cursor *cursor) {
  return cursor->at < cursor->end && *cursor->at <= SIGN_ONE;
}

static Cursor written_part(TapeContents tape) {
  Cursor cursor = {tape.cells, tape.cells + tape.length};
  while (accepts(&cursor, SIGN_BLANK)) continue;
  while (cursor.at < cursor.end && cursor.end[-1] == SIGN_BLANK) cursor.end--;
  return cursor;
}

// 0 if no subterm has that code.
static size_t read_code(const TapeReader *reader, Cursor *cursor) {
  size_t number = 1, count = reader->subterms->numbered.count;
  while (number < count && is_at_digit(cursor)) number = 2 * number + *cursor->at++;
  return number < count ? number : 0;
}

static size_t read_position(Cursor *cursor) {
  size_t position = 0;
  for (size_t weight = 1; weight && is_at_digit(cursor); weight *= 2)
    position += weight * *cursor->at++;
  return position;
}

static const Term *suffix_at(const TapeReader *reader, size_t position) {
  size_t index = position - !reader->subterms->input.has_markers;
  return index < reader->suffixes.count && index + 1 < reader->suffixes.count
             ? reader->suffixes.items[index]
             : NULL;
}

static const Term *read_pointer(const TapeReader *reader, Cursor *cursor) {
  if (!accepts(cursor, SIGN_AT))
    return reader->subterms->numbered.items[read_code(reader, cursor)].term;
  if (is_at_digit(cursor)) return suffix_at(reader, read_position(cursor));
  return reader->suffixes.count ? TOP(reader->suffixes) : NULL;
}

// Takes over the children from `first_child` on. NULL unless there is one for each free variable.
static Closure *close_over(TapeReader *reader, struct Unclosed unclosed) {
  Heap *heap = &reader->state->heap;
  size_t first = unclosed.first_child;
  if (!unclosed.term ||
      free_set(reader->program->store, unclosed.term)->count != reader->children.count - first)
    return NULL;
  Closure *closure = closure_new(heap, unclosed.term, reader->children.items + first);
  while (reader->children.count > first) closure_release(heap, POP(reader->children));
  return closure;
}

static Closure *read_entry(TapeReader *reader, Cursor *cursor) {
  if (!accepts(cursor, SIGN_BAR)) return NULL;
  for (;;) {
    PUSH(reader->arena, reader->unclosed, {read_pointer(reader, cursor), reader->children.count});
    while (!accepts(cursor, SIGN_OPEN)) {
      Closure *closure = close_over(reader, POP(reader->unclosed));
      if (!closure || !reader->unclosed.count) return closure;
      if (!accepts(cursor, SIGN_CLOSE)) return NULL;
      PUSH(reader->arena, reader->children, closure);
    }
  }
}

// ---- The three tapes

static const Term *read_active_term(const TapeReader *reader, const Configuration *configuration) {
  Cursor cursor = written_part(configuration->tapes[TAPE_TERM]);
  size_t number = read_code(reader, &cursor);
  if (!accepts(&cursor, SIGN_AT) || read_position(&cursor) != configuration->input_position ||
      cursor.at != cursor.end)
    return NULL;
  const Subterm *subterm = &reader->subterms->numbered.items[number];
  if (subterm->kind == SUBTERM_PLAIN) return subterm->term;
  if (subterm->kind == SUBTERM_ROOT) return reader->program->root;
  const Term *part = suffix_at(reader, configuration->input_position);
  for (size_t taken = number - reader->subterms->cell; part && taken--;) part = part->body;
  return part;
}

static bool read_active_closure(TapeReader *reader, const Configuration *configuration) {
  for (Cursor cursor = written_part(configuration->tapes[TAPE_ENV]); cursor.at < cursor.end;) {
    PUSH(reader->arena, reader->children, read_entry(reader, &cursor));
    if (!TOP(reader->children)) return false;
  }
  Closure *active =
      close_over(reader, (struct Unclosed){read_active_term(reader, configuration), 0});
  if (!active) return false;
  closure_release(&reader->state->heap, reader->state->active);
  reader->state->active = active;
  return true;
}

static bool still_starts_with(const TapeReader *reader, Cursor stack, size_t length) {
  size_t written = (size_t)(stack.end - stack.at);
  return (length == written || (length < written && stack.at[length] == SIGN_BAR)) &&
         !memcmp(stack.at, reader->stack_cells.items, length * sizeof(Symbol));
}

static bool read_stack(TapeReader *reader, TapeContents tape) {
  Cursor cursor = written_part(tape);
  const Symbol *bottom = cursor.at;
  while (reader->entry_ends.count && !still_starts_with(reader, cursor, TOP(reader->entry_ends))) {
    reader->entry_ends.count--;
    closure_release(&reader->state->heap, space_kam_pop(reader->state));
  }
  reader->entries_kept = reader->entry_ends.count;
  size_t kept = reader->entries_kept ? TOP(reader->entry_ends) : 0,
         written = (size_t)(cursor.end - bottom);
  RESERVE(reader->arena, reader->stack_cells, written);
  memcpy(reader->stack_cells.items + kept, bottom + kept, (written - kept) * sizeof(Symbol));
  for (cursor.at += kept; cursor.at < cursor.end;) {
    Closure *entry = read_entry(reader, &cursor);
    if (!entry) return false;
    space_kam_push(reader->state, entry);
    PUSH(reader->arena, reader->entry_ends, (size_t)(cursor.at - bottom));
  }
  return true;
}

TapeReader tape_reader(Arena *arena, const Subterms *subterms, const Program *program,
                       Terms suffixes) {
  TapeReader reader = {arena, subterms, program, suffixes,
                       .state = space_kam_start(arena, program)};
  RESERVE(arena, reader.children, 1);
  return reader;
}

bool read_back(TapeReader *reader, const Configuration *configuration) {
  return read_active_closure(reader, configuration) &&
         read_stack(reader, configuration->tapes[TAPE_STACK]);
}
