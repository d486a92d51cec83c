#include "kam/machines/linked.h"

#include "lambda/free.h"
#include "lambda/walk.h"

static LinkedClosure retain(LinkedClosure closure) {
  if (closure.env) closure.env->references++;
  return closure;
}

static uint64_t code_bits_of(const LinkedKam *kam, const Entry *entry) {
  return pointer_width(kam->program, entry->binder) +
         pointer_width(kam->program, entry->closure.term);
}

static void release(LinkedKam *kam, Entry *env) {
  Arena *arena = kam->pool.arena;
  PUSH(arena, kam->dying, env);
  while (kam->dying.count) {
    Entry *entry = POP(kam->dying);
    if (!entry || --entry->references) continue;
    PUSH(arena, kam->dying, entry->next);
    PUSH(arena, kam->dying, entry->closure.env);
    kam->live_entries.cells--;
    kam->live_entries.code_bits -= code_bits_of(kam, entry);
    space_clear(arena, &entry->unshared);
    pool_give(&kam->pool, entry, WORDS(Entry));
  }
}

static LinkedClosure entry_at(const Entry *env, uint32_t index) {
  while (index--) env = env->next;
  return env->closure;
}

LinkedClosure linked_lookup(const LinkedKam *kam, const Term *variable) {
  return entry_at(kam->active.env, term_index(variable));
}

void linked_push(LinkedKam *kam, LinkedClosure closure) {
  PUSH(kam->pool.arena, kam->stack, retain(closure));
  kam->stack_cells.cells++;
  kam->stack_cells.code_bits += pointer_width(kam->program, closure.term);
  kam->active.term = kam->active.term->function;
}

void linked_bind(LinkedKam *kam) {
  Entry *entry = pool_take(&kam->pool, WORDS(Entry));
  *entry = (Entry){.binder = kam->active.term,
                   .closure = POP(kam->stack),
                   .next = kam->active.env,
                   .references = 1};
  kam->stack_cells.cells--;
  kam->stack_cells.code_bits -= pointer_width(kam->program, entry->closure.term);
  uint64_t bits = code_bits_of(kam, entry);
  kam->live_entries = (Cells){kam->live_entries.cells + 1, kam->live_entries.code_bits + bits};
  kam->all_entries = (Cells){kam->all_entries.cells + 1, kam->all_entries.code_bits + bits};
  kam->active = (LinkedClosure){kam->active.term->body, entry};
}

void linked_enter(LinkedKam *kam) {
  LinkedClosure left = kam->active;
  kam->active = retain(linked_lookup(kam, left.term));
  release(kam, left.env);
}

Space linked_heap_size(const LinkedKam *kam, Cells entries, unsigned data_width) {
  uint64_t cells = entries.cells + kam->stack_cells.cells;
  uint64_t code_bits = pointer_width(kam->program, kam->active.term) + entries.code_bits +
                       kam->stack_cells.code_bits;
  return space_of(cells, code_bits + 2 * (cells + 1) * MAX(data_width, 1));
}

void linked_measure_reachable(const void *state, Arena *arena, Space *size) {
  const LinkedKam *kam = state;
  Space heap = linked_heap_size(kam, kam->live_entries,
                                bit_length(kam->live_entries.cells + kam->stack_cells.cells));
  space_add(arena, size, &heap);
}

void *linked_start(Arena *arena, const Program *program) {
  LinkedKam *kam = NEW(arena, LinkedKam);
  *kam = (LinkedKam){.program = program, .pool.arena = arena, .active.term = program->root};
  return kam;
}

bool linked_is_final(const void *state) {
  const LinkedKam *kam = state;
  return kam->active.term->kind == TERM_LAM && !kam->stack.count;
}

const Term *linked_active_term(const void *state) {
  return ((const LinkedKam *)state)->active.term;
}

// ---- Decoding

typedef struct {
  Map decoded; // by closure
  LinkedClosure current;
} Decoder;

static const Term *decoded(const Decoder *decoder, LinkedClosure closure) {
  return map_get(&decoder->decoded, &closure, sizeof closure);
}

static const Term *decoded_entry(void *data, const Term *variable, uint32_t depth) {
  const Decoder *decoder = data;
  return decoded(decoder, entry_at(decoder->current.env, term_index(variable) - depth));
}

const Term *linked_result(void *state) {
  const LinkedKam *kam = state;
  TermStore *store = kam->program->store;
  Arena *scratch = arena_child(kam->pool.arena);
  Decoder decoder = {.decoded.arena = scratch};
  VECTOR(LinkedClosure) pending = {0};
  PUSH(scratch, pending, kam->active);
  while (pending.count) {
    LinkedClosure top = decoder.current = TOP(pending);
    const FreeSet *needed = free_set(store, top.term);
    size_t before = pending.count;
    for (uint32_t i = 0; i < needed->count; i++)
      if (!decoded(&decoder, entry_at(top.env, needed->index[i])))
        PUSH(scratch, pending, entry_at(top.env, needed->index[i]));
    if (pending.count > before) continue;
    const Term *term = term_replace_outer(store, top.term, decoded_entry, &decoder);
    *map_slot(&decoder.decoded, &POP(pending), sizeof top) = (void *)term;
  }
  const Term *term = decoded(&decoder, kam->active);
  arena_free(scratch);
  return term;
}

// ---- Traces

static void note_linked(const Notation *notation, Text *cell, LinkedClosure closure);

static void note_entries(const Notation *notation, Text *cell, const Entry *env) {
  for (const Entry *entry = env; entry && !cell_is_full(notation, cell); entry = entry->next) {
    text_format(cell, "%s[%s←", entry == env ? "" : "·", entry->binder->name);
    note_linked(notation, cell, entry->closure);
    text_add(cell, "]");
  }
}

static void note_linked(const Notation *notation, Text *cell, LinkedClosure closure) {
  text_add(cell, "(");
  note_term(notation, cell, closure.term);
  text_add(cell, closure.env ? ", " : ", ε");
  note_entries(notation, cell, closure.env);
  text_add(cell, ")");
}

void linked_describe(const void *state, const Notation *notation, Text *cells) {
  const LinkedKam *kam = state;
  note_term(notation, &cells[0], kam->active.term);
  note_entries(notation, &cells[1], kam->active.env);
  for (size_t i = kam->stack.count; i && !cell_is_full(notation, &cells[2]); i--) {
    text_add(&cells[2], i < kam->stack.count ? " · " : "");
    note_linked(notation, &cells[2], kam->stack.items[i - 1]);
  }
}
