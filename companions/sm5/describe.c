// States as a trace shows them. Lists are written head first.
#include "companions/sm5/machine.h"

#include <inttypes.h>

const char *item_kind_text(Item item) {
  static const char *const kinds[] = {"an integer", "a boolean", "unit",
                                      "a location", "a record",  "a procedure"};
  return !item.name                    ? kinds[item.kind]
         : item.kind == ITEM_PROCEDURE ? "an entry that holds a procedure"
                                       : "an entry";
}

typedef struct {
  Text text;
  size_t width;
} Part;

static bool has_room(const Part *part) {
  return utf8_length(text_string(&part->text)) <= part->width;
}

static void add_location(Text *out, const Base *base, int64_t offset) {
  text_format(out, "⟨%" PRIu64 ",%" PRId64 "⟩", base->number, offset);
}

// It recurses once, for a record's pairs.
static void add_item(Part *part, const char *separator, Item item) {
  Text *out = &part->text;
  text_format(out, item.name ? "%s(%s," : "%s", out->count ? separator : "", item.name);
  switch (item.kind) {
  case ITEM_INTEGER: text_format(out, "%" PRId64, item.number); break;
  case ITEM_BOOLEAN: text_add(out, item.number ? "true" : "false"); break;
  case ITEM_UNIT: text_add(out, "unit"); break;
  case ITEM_LOCATION: add_location(out, item.base, item.number); break;
  case ITEM_PROCEDURE: text_format(out, "proc %s", item.procedure->name); break;
  case ITEM_RECORD:
    text_add(out, "[");
    for (size_t i = 0; i < item.record->count && has_room(part); i++)
      add_item(part, i ? "," : "", item.record->pairs[i]);
    text_add(out, "]");
  }
  text_add(out, item.name ? ")" : "");
}

// The latest base first.
static void add_memory(Part *part, const Memory *memory) {
  for (size_t i = memory->stored.count; i-- && has_room(part);) {
    const Base *base = memory->stored.items[i];
    for (const Cell *cell = base->cells; cell && has_room(part); cell = cell->next) {
      text_add(&part->text, part->text.count ? " " : "");
      add_location(&part->text, base, cell->offset);
      add_item(part, "↦", cell->value);
    }
  }
}

void sm5_describe(Text *out, const Sm5 *machine, size_t width) {
  Arena *scratch = arena_child(out->arena);
  Part stack = {{.arena = scratch}, width}, memory = stack, environment = stack, command = stack;
  for (size_t i = machine->stack.count; i-- && has_room(&stack);)
    add_item(&stack, "::", machine->stack.items[i]);
  add_memory(&memory, &machine->memory);
  for (const Entry *at = machine->environment; at && has_room(&environment); at = at->next)
    add_item(&environment, "::", at->item);
  sm5_print(&command.text, machine->command, width);
  const Part *parts[] = {&stack, &memory, &environment, &command};
  text_format(out, "%" PRIu64, machine->steps);
  for (size_t i = 0; i < LENGTH(parts); i++)
    text_format(out, "  %c = %s", "SMEC"[i],
                parts[i] -> text.count ? abbreviate(scratch, parts[i]->text.items, width) : "ε");
  text_format(out, "  |K| = %zu\n", machine->continuation.count);
  arena_free(scratch);
}
