#include "companions/sm5/memory.h"

Memory memory_new(Arena *arena) {
  return (Memory){arena, .pool.arena = arena, .far_cells.arena = arena};
}

// ---- Holds

Entry *hold_environment(Entry *environment) {
  if (environment) environment->holds++;
  return environment;
}

// A record may also lie in memory, where it is no root. So it holds its fields only while held.
Item hold_item(Item item) {
  if (item.kind == ITEM_LOCATION) item.base->holds++;
  if (item.kind == ITEM_PROCEDURE) hold_environment(item.environment);
  if (item.kind == ITEM_RECORD && !item.record->holds++)
    for (size_t i = 0; i < item.record->count; i++) item.record->pairs[i].base->holds++;
  return item;
}

void release_environment(Memory *memory, Entry *environment) {
  for (Entry *entry = environment;;) {
    if (!entry || --entry->holds) {
      if (!memory->dying.count) return;
      entry = POP(memory->dying);
      continue;
    }
    Entry dead = *entry;
    pool_give(&memory->pool, entry, WORDS(Entry));
    if (dead.item.kind == ITEM_LOCATION)
      dead.item.base->holds--;
    else
      PUSH(memory->arena, memory->dying, dead.item.environment);
    entry = dead.next;
  }
}

void release_item(Memory *memory, Item item) {
  if (item.kind == ITEM_LOCATION) item.base->holds--;
  if (item.kind == ITEM_PROCEDURE) release_environment(memory, item.environment);
  if (item.kind == ITEM_RECORD && !--item.record->holds)
    for (size_t i = 0; i < item.record->count; i++) item.record->pairs[i].base->holds--;
}

Entry *environment_with(Memory *memory, Item entry, Entry *rest) {
  Entry *added = pool_take(&memory->pool, WORDS(Entry));
  *added = (Entry){entry, rest, 1};
  return added;
}

// ---- Cells

Item memory_allocate(Memory *memory) {
  Base *base = pool_take(&memory->pool, WORDS(Base));
  *base = (Base){.number = ++memory->bases_made};
  return (Item){ITEM_LOCATION, .base = base};
}

#define KEY_OF(location) (uint64_t[]){(location).base->number, (uint64_t)(location).number}, 16

const Item *memory_load(const Memory *memory, Item location) {
  const Cell *cell =
      location.number ? map_get(&memory->far_cells, KEY_OF(location)) : location.base->at_zero;
  return cell ? &cell->value : NULL;
}

void memory_store(Memory *memory, Item location, Item value) {
  Item *content = (Item *)memory_load(memory, location);
  if (content) {
    *content = value;
    return;
  }
  Base *base = location.base;
  if (!base->cells) PUSH(memory->arena, memory->stored, base);
  Cell *cell = pool_take(&memory->pool, WORDS(Cell));
  *cell = (Cell){location.number, value, base->cells};
  base->cells = cell;
  if (location.number)
    *map_slot(&memory->far_cells, KEY_OF(location)) = cell;
  else
    base->at_zero = cell;
  memory->cells++;
  memory->peak_cells = MAX(memory->peak_cells, memory->cells);
}

// ---- The collector

static void reach_base(Memory *memory, Base *base) {
  if (base->seen_in != memory->collections) PUSH(memory->arena, memory->reached, base);
  base->seen_in = memory->collections;
}

static void reach_value(Memory *memory, Item value) {
  if (value.kind == ITEM_LOCATION) reach_base(memory, value.base);
  if (value.kind != ITEM_RECORD || value.record->seen_in == memory->collections) return;
  value.record->seen_in = memory->collections;
  for (size_t i = 0; i < value.record->count; i++) reach_base(memory, value.record->pairs[i].base);
}

// No base's number comes twice, so what `far_cells` keeps of it is never asked for again.
static void delete_base(Memory *memory, Base *base) {
  for (Cell *cell = base->cells, *next; cell; cell = next, memory->cells--) {
    next = cell->next;
    pool_give(&memory->pool, cell, WORDS(Cell));
  }
  pool_give(&memory->pool, base, WORDS(Base));
}

// A base keeps all its cells, since arithmetic can get from one to another.
void memory_collect(Memory *memory) {
  memory->collections++;
  EACH (base, memory->stored)
    if ((*base)->holds) reach_base(memory, *base);
  while (memory->reached.count)
    for (const Cell *cell = POP(memory->reached)->cells; cell; cell = cell->next)
      reach_value(memory, cell->value);
  size_t kept = 0;
  EACH (base, memory->stored) {
    if ((*base)->seen_in == memory->collections)
      memory->stored.items[kept++] = *base;
    else
      delete_base(memory, *base);
  }
  memory->stored.count = kept;
}
