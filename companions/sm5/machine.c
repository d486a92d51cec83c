// One function an instruction. An item that leaves the stack keeps its hold until it is released
// or pushed elsewhere.
#include "companions/sm5/machine.h"

#include <inttypes.h>

static _Noreturn void stop(Sm5 *machine, PauseKind kind, const char *cause) {
  machine->pause = (Pause){kind, .place = machine->command->place, .cause = cause};
  longjmp(machine->on_pause, 1);
}

#define REFUSE(machine, ...) stop(machine, PAUSE_ERROR, format((machine)->arena, __VA_ARGS__))

static _Noreturn void refuse_item(Sm5 *machine, Item item, const char *wanted) {
  REFUSE(machine, "`%s` needs %s, but the stack has %s", opcode_names[machine->command->opcode],
         wanted, item_kind_text(item));
}

// ---- The stack

static void push(Sm5 *machine, Item item) { PUSH(machine->arena, machine->stack, item); }

static Item pop(Sm5 *machine) {
  if (!machine->stack.count)
    REFUSE(machine, "the stack has too few items for `%s`", opcode_names[machine->command->opcode]);
  return POP(machine->stack);
}

static Item pop_a(Sm5 *machine, ItemKind kind) {
  Item item = pop(machine);
  if (item.kind != kind || item.name)
    refuse_item(machine, item, item_kind_text((Item){.kind = kind}));
  return item;
}

static Item pop_value(Sm5 *machine) {
  Item item = pop(machine);
  if (item.kind == ITEM_PROCEDURE || item.name) refuse_item(machine, item, "a value");
  return item;
}

static Item named(Item item, const char *name) {
  item.name = name;
  return item;
}

static Item integer(int64_t number) { return (Item){ITEM_INTEGER, .number = number}; }
static Item boolean(bool truth) { return (Item){ITEM_BOOLEAN, .number = truth}; }

// ---- Names and calls

static void push_name(Sm5 *machine, const char *name) {
  const Entry *entry = machine->environment;
  while (entry && entry->item.name != name) entry = entry->next;
  if (!entry) REFUSE(machine, "the name '%s' is not bound", name);
  push(machine, hold_item(named(entry->item, NULL)));
}

static void bind_name(Sm5 *machine, const char *name) {
  Item item = pop(machine);
  if (item.name || (item.kind != ITEM_LOCATION && item.kind != ITEM_PROCEDURE))
    refuse_item(machine, item, "a location or a procedure");
  machine->environment =
      environment_with(&machine->memory, named(item, name), machine->environment);
}

static void unbind_name(Sm5 *machine) {
  Entry *first = machine->environment;
  if (!first) REFUSE(machine, "`unbind` finds the environment empty");
  push(machine, hold_item(first->item));
  machine->environment = hold_environment(first->next);
  release_environment(&machine->memory, first);
}

// Returns the location, which still has its hold.
static Item store(Sm5 *machine) {
  Item location = pop_a(machine, ITEM_LOCATION), value = pop_value(machine);
  memory_store(&machine->memory, location, value);
  release_item(&machine->memory, value);
  return location;
}

static const Order *call(Sm5 *machine) {
  Item location = store(machine), callee = pop_a(machine, ITEM_PROCEDURE);
  PUSH(machine->arena, machine->continuation, {machine->command->next, machine->environment});
  machine->environment = environment_with(&machine->memory, named(location, callee.procedure->name),
                                          callee.environment);
  return callee.procedure->inner;
}

static const Order *return_to_caller(Sm5 *machine) {
  release_environment(&machine->memory, machine->environment);
  machine->environment = TOP(machine->continuation).environment;
  return POP(machine->continuation).command;
}

// ---- Memory

static void load(Sm5 *machine) {
  Item location = pop_a(machine, ITEM_LOCATION);
  const Item *value = memory_load(&machine->memory, location);
  if (!value)
    REFUSE(machine, "nothing has been stored at ⟨%" PRIu64 ", %" PRId64 "⟩", location.base->number,
           location.number);
  push(machine, hold_item(*value));
  release_item(&machine->memory, location);
}

static void allocate(Sm5 *machine) {
  Memory *memory = &machine->memory;
  if (memory->cells >= machine->most_cells) memory_collect(memory);
  if (memory->cells >= machine->most_cells) stop(machine, PAUSE_GC_FAILURE, NULL);
  push(machine, hold_item(memory_allocate(memory)));
}

// The entries' holds become those of the record.
static void box(Sm5 *machine, int64_t count) {
  if (count < 1) REFUSE(machine, "`box` needs at least one field");
  size_t fields = (size_t)MIN((uint64_t)count, machine->stack.count + 1);
  Box *record = arena_alloc(machine->arena, 1, sizeof(Box) + fields * sizeof(Item));
  record->holds = 1;
  record->count = fields;
  while (fields--) {
    Item entry = record->pairs[fields] = pop(machine);
    if (!entry.name || entry.kind != ITEM_LOCATION)
      refuse_item(machine, entry, "entries that hold locations");
  }
  push(machine, (Item){ITEM_RECORD, .record = record});
}

static void unbox(Sm5 *machine, const char *name) {
  Item item = pop_a(machine, ITEM_RECORD);
  const Item *pair = item.record->pairs, *end = pair + item.record->count;
  while (pair < end && pair->name != name) pair++;
  if (pair == end) REFUSE(machine, "the record has no field '%s'", name);
  push(machine, hold_item(named(*pair, NULL)));
  release_item(&machine->memory, item);
}

// ---- Arithmetic

static void require_fit(Sm5 *machine, bool overflows) {
  if (overflows) REFUSE(machine, "integer overflow: the result does not fit in 64 bits");
}

static void add_or_subtract(Sm5 *machine, bool adds) {
  Item right = pop_value(machine), left = pop_value(machine);
  bool swaps = adds && right.kind == ITEM_LOCATION;
  Item result = swaps ? right : left, amount = swaps ? left : right;
  if (amount.kind != ITEM_INTEGER) refuse_item(machine, amount, "an integer");
  if (result.kind != ITEM_INTEGER && result.kind != ITEM_LOCATION)
    refuse_item(machine, result, "an integer or a location");
  require_fit(machine, adds ? __builtin_add_overflow(result.number, amount.number, &result.number)
                            : __builtin_sub_overflow(result.number, amount.number, &result.number));
  if (result.kind == ITEM_LOCATION && result.number < 0)
    REFUSE(machine, "a location cannot have the offset %" PRId64, result.number);
  push(machine, result);
}

static void on_integers(Sm5 *machine, Opcode opcode) {
  int64_t right = pop_a(machine, ITEM_INTEGER).number, left = pop_a(machine, ITEM_INTEGER).number,
          product = 0;
  if (opcode == SM5_DIV && !right) REFUSE(machine, "division by zero");
  require_fit(machine, opcode == SM5_MUL ? __builtin_mul_overflow(left, right, &product)
                                         : opcode == SM5_DIV && left == INT64_MIN && right == -1);
  push(machine, opcode == SM5_LESS ? boolean(left < right)
                                   : integer(opcode == SM5_MUL ? product : left / right));
}

static bool has_all_pairs(Arena *arena, const Box *record, const Box *of) {
  Arena *scratch = arena_child(arena);
  Map pairs = {.arena = scratch};
  size_t distinct = 0;
  for (size_t i = 0; i < record->count + of->count; i++) {
    const Item *pair = i < record->count ? &record->pairs[i] : &of->pairs[i - record->count];
    uint64_t key[] = {(uintptr_t)pair->name, pair->base->number, (uint64_t)pair->number};
    *map_slot(&pairs, key, sizeof key) = scratch;
    if (i < record->count) distinct = pairs.count;
  }
  bool has_all = pairs.count == distinct;
  arena_free(scratch);
  return has_all;
}

static void compare(Sm5 *machine) {
  Item right = pop_value(machine), left = pop_value(machine);
  bool are_equal =
      left.kind == right.kind &&
      (left.kind == ITEM_RECORD ? has_all_pairs(machine->arena, left.record, right.record) &&
                                      has_all_pairs(machine->arena, right.record, left.record)
                                : left.number == right.number && left.base == right.base);
  release_item(&machine->memory, left);
  release_item(&machine->memory, right);
  push(machine, boolean(are_equal));
}

static void get(Sm5 *machine) {
  int64_t number = 0;
  const char *why_not = console_read(machine->console, machine->integers_read++, &number);
  if (why_not) stop(machine, PAUSE_ERROR, why_not);
  push(machine, integer(number));
}

// ---- Steps

// Returns the next C.
static const Order *execute(Sm5 *machine, const Order *order) {
  switch (order->opcode) {
  case SM5_PUSH_INTEGER: push(machine, integer(order->number)); break;
  case SM5_PUSH_BOOLEAN: push(machine, boolean(order->number)); break;
  case SM5_PUSH_UNIT: push(machine, (Item){.kind = ITEM_UNIT}); break;
  case SM5_PUSH_NAME: push_name(machine, order->name); break;
  case SM5_PUSH_PROCEDURE:
    push(machine, hold_item((Item){ITEM_PROCEDURE, .procedure = order,
                                   .environment = machine->environment}));
    break;
  case SM5_POP: release_item(&machine->memory, pop(machine)); break;
  case SM5_STORE: release_item(&machine->memory, store(machine)); break;
  case SM5_LOAD: load(machine); break;
  case SM5_JTR: return pop_a(machine, ITEM_BOOLEAN).number ? order->inner : order->other;
  case SM5_MALLOC: allocate(machine); break;
  case SM5_BOX: box(machine, order->number); break;
  case SM5_UNBOX: unbox(machine, order->name); break;
  case SM5_BIND: bind_name(machine, order->name); break;
  case SM5_UNBIND: unbind_name(machine); break;
  case SM5_CALL: return call(machine);
  case SM5_GET: get(machine); break;
  case SM5_PUT:
    machine->pause = (Pause){PAUSE_WRITES, pop_a(machine, ITEM_INTEGER).number, order->place, NULL};
    break;
  case SM5_ADD:
  case SM5_SUB: add_or_subtract(machine, order->opcode == SM5_ADD); break;
  case SM5_MUL:
  case SM5_DIV:
  case SM5_LESS: on_integers(machine, order->opcode); break;
  case SM5_EQ: compare(machine); break;
  case SM5_NOT: push(machine, boolean(!pop_a(machine, ITEM_BOOLEAN).number)); break;
  default: return return_to_caller(machine);
  }
  return order->next;
}

static void run(Sm5 *machine, uint64_t max_steps) {
  machine->pause = (Pause){.kind = PAUSE_STEP_LIMIT};
  while (machine->pause.kind == PAUSE_STEP_LIMIT) {
    if (machine->command->opcode == SM5_RETURN && !machine->continuation.count)
      machine->pause.kind = PAUSE_ENDS;
    if (machine->pause.kind == PAUSE_ENDS || machine->steps >= max_steps) return;
    machine->command = execute(machine, machine->command);
    machine->steps++;
  }
}

Sm5 *sm5_start(Arena *arena, const Order *program, Console *console, uint64_t most_cells) {
  Sm5 *machine = NEW(arena, Sm5);
  *machine = (Sm5){arena, .memory = memory_new(arena), .command = program, .most_cells = most_cells,
                   .console = console};
  return machine;
}

Pause sm5_continue(Sm5 *machine, uint64_t max_steps) {
  if (!setjmp(machine->on_pause)) run(machine, max_steps);
  return machine->pause;
}
