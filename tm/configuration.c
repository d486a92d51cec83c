#include "tm/configuration.h"

#include "support/text.h"

static bool symbols_equal(const Symbol *a, size_t a_length, const Symbol *b, size_t b_length) {
  return a_length == b_length && (!a_length || !memcmp(a, b, a_length * sizeof *a));
}

bool words_equal(Word a, Word b) { return symbols_equal(a.symbols, a.length, b.symbols, b.length); }

bool configurations_equal(const Machine *machine, const Configuration *a, const Configuration *b) {
  bool same = a->state == b->state && a->input_position == b->input_position &&
              words_equal(a->word, b->word);
  for (size_t i = 0; same && i < machine->tapes.count; i++) {
    const TapeContents *x = &a->tapes[i], *y = &b->tapes[i];
    same = x->head == y->head && symbols_equal(x->cells, x->length, y->cells, y->length);
  }
  return same;
}

Symbol input_symbol_at(const Machine *machine, Word word, size_t position) {
  if (!position) return left_marker(machine);
  return position > word.length ? right_marker(machine) : word.symbols[position - 1];
}

enum { SHOWN_EACH_SIDE = 16 };

static void add_cell(Text *text, const char *name, size_t position, size_t head) {
  size_t distance = position < head ? head - position : position - head;
  if (distance > SHOWN_EACH_SIDE + 1) return;
  if (text->count) text_add(text, " ");
  name = distance > SHOWN_EACH_SIDE ? "…" : equal(name, " ") ? "␣" : name;
  text_format(text, distance ? "%s" : "[%s]", name);
}

static size_t first_shown(size_t head) { return head - MIN(head, SHOWN_EACH_SIDE + 1); }

const char *input_text(Arena *arena, const Machine *machine, const Configuration *configuration) {
  Text text = {.arena = arena};
  size_t head = configuration->input_position;
  for (size_t i = first_shown(head);
       i <= MIN(configuration->word.length + 1, head + SHOWN_EACH_SIDE + 1); i++)
    add_cell(&text, machine->input.names.items[input_symbol_at(machine, configuration->word, i)], i,
             head);
  return text_string(&text);
}

const char *tape_text(Arena *arena, const Machine *machine, const TapeContents *tape) {
  Text text = {.arena = arena};
  for (size_t i = first_shown(tape->head); i < MIN(tape->length, tape->head + SHOWN_EACH_SIDE + 2);
       i++)
    add_cell(&text, machine->work.names.items[tape->cells[i]], i, tape->head);
  return text_string(&text);
}

const char *configuration_text(Arena *arena, const Machine *machine,
                               const Configuration *configuration) {
  Text text = {.arena = arena};
  text_format(&text, "state %s; input %s (position %zu)",
              machine->states.items[configuration->state].name,
              input_text(arena, machine, configuration), configuration->input_position);
  for (size_t i = 0; i < machine->tapes.count; i++)
    text_format(&text, "; %s %s", machine->tapes.items[i],
                tape_text(arena, machine, &configuration->tapes[i]));
  return text_string(&text);
}
