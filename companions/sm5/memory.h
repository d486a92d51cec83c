// SM5's items, environments and memory, with the collector.
//
// The roots are S, E and the environments in K, and K grows with every round of a loop. So they
// are never scanned. Each base counts the *holds* that the roots have on it, directly or through
// procedures and records, and a collection takes time in proportion to the memory alone.
#pragma once

#include "companions/sm5/code.h"
#include "support/pool.h"

typedef enum {
  ITEM_INTEGER,
  ITEM_BOOLEAN,
  ITEM_UNIT,
  ITEM_LOCATION,
  ITEM_RECORD,
  ITEM_PROCEDURE // the one that is no value
} ItemKind;

typedef struct Base Base;
typedef struct Entry Entry;
typedef struct Box Box;

// With a name, it is the entry (name, item).
typedef struct {
  ItemKind kind;
  const char *name;
  union {
    int64_t number;         // or a location's offset
    const Order *procedure; // its `push`
  };
  union {
    Base *base;
    Box *record;
    Entry *environment;
  };
} Item;

struct Entry {
  Item item;
  Entry *next;
  size_t holds;
};

// A record.
struct Box {
  size_t holds, count;
  uint64_t seen_in; // the latest collection that reached it
  Item pairs[];
};

typedef struct Cell {
  int64_t offset;
  Item value;
  struct Cell *next;
} Cell;

struct Base {
  uint64_t number, seen_in;
  size_t holds;
  Cell *cells, *at_zero;
};

typedef struct {
  Arena *arena;
  Pool pool;
  uint64_t cells, peak_cells, bases_made, collections;
  VECTOR(Base *) stored; // those that have a cell
  Map far_cells;         // by base and offset, unless that is 0
  VECTOR(Base *) reached;
  VECTOR(Entry *) dying;
} Memory;

Memory memory_new(Arena *arena);
Item memory_allocate(Memory *memory);
// NULL if the cell is absent.
const Item *memory_load(const Memory *memory, Item location);
void memory_store(Memory *memory, Item location, Item value);
// Deletes every cell that no root reaches.
void memory_collect(Memory *memory);

// Each item on the stack has one hold. So has each environment in E or in K.
Item hold_item(Item item);
void release_item(Memory *memory, Item item);
Entry *hold_environment(Entry *environment);
void release_environment(Memory *memory, Entry *environment);
// Takes over the holds on both.
Entry *environment_with(Memory *memory, Item entry, Entry *rest);
