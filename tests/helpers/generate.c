#include "tests/helpers/generate.h"

#include "lambda/walk.h"

MachineSize random_size(Random *random) {
  MachineSize size = {1 + random_below(random, 6), 1, 2, .work_symbols = 2};
  if (!random_below(random, 3)) return size;
  size.tapes += random_below(random, 3);
  size.letters = 1 + random_below(random, 4);
  size.work_symbols = random_below(random, 5);
  return size;
}

static char work_symbol(Random *random, MachineSize size) {
  return "_0123456789ab"[random_below(random, size.work_symbols + 1)];
}

static const char *const moves[] = {"left", "right", "right", "stay"};

static void add_per_tape(Text *text, Random *random, MachineSize size, const char *key) {
  text_format(text, ", %s: {", key);
  for (size_t tape = 0; tape < size.tapes; tape++) {
    if (random_below(random, 3) > (equal(key, "work") ? 0U : 1U)) continue;
    if (equal(key, "work-head"))
      text_format(text, "t%zu: %s, ", tape, moves[random_below(random, 4)]);
    else
      text_format(text, "t%zu: %c, ", tape, work_symbol(random, size));
  }
  text_add(text, "}");
}

// All of an action but the move of the input head.
static void add_action(Text *text, Random *random, MachineSize size) {
  add_per_tape(text, random, size, "write");
  add_per_tape(text, random, size, "work-head");
  if (size.outputs) {
    text_add(text, ", output: [");
    for (size_t count = random_below(random, 3); count; count--)
      text_format(text, "%zu, ", random_below(random, size.outputs));
    text_add(text, "]");
  }
  if (random_below(random, 12))
    text_format(text, ", next: s%zu}", random_below(random, size.states));
  else
    text_add(text, ", next: accept}");
}

static void add_rule(Text *text, Random *random, MachineSize size) {
  bool guesses = size.guesses && !random_below(random, 3);
  const char *move = moves[random_below(random, 4)];
  text_format(text, guesses ? "    - {x-move: %s" : "    - {input-head: %s", move);
  if (!random_below(random, 3))
    text_format(text, ", input: %zu", random_below(random, size.letters));
  add_per_tape(text, random, size, "work");
  if (!guesses) add_action(text, random, size);
  if (guesses) text_add(text, ", guess: [");
  for (size_t choices = guesses ? 1 + random_below(random, 3) : 0; choices; choices--) {
    text_format(text, "{input-head: %s", moves[random_below(random, 4)]);
    add_action(text, random, size);
    text_add(text, choices > 1 ? ", " : "]}");
  }
  text_add(text, "\n");
}

static void add_numbered(Text *text, const char *key, const char *prefix, size_t count) {
  text_format(text, "%s: [", key);
  for (size_t i = 0; i < count; i++) text_format(text, "%s%zx, ", prefix, i);
  text_add(text, "]\n");
}

const char *random_spec(Arena *arena, Random *random, MachineSize size) {
  Text text = {.arena = arena};
  add_numbered(&text, "input-alphabet", "", size.letters);
  add_numbered(&text, "work-alphabet", "", size.work_symbols);
  if (size.outputs) add_numbered(&text, "output-alphabet", "", size.outputs);
  add_numbered(&text, "tapes", "t", size.tapes);
  text_add(&text, "start: s0\nstates:\n");
  for (size_t state = 0; state < size.states; state++) {
    text_format(&text, "  s%zu:\n", state);
    for (size_t rules = 2 + random_below(random, 4); rules; rules--) add_rule(&text, random, size);
  }
  return text.items;
}

Word random_word_for(const Machine *machine, Random *random, size_t length) {
  Word word = {NEW_ARRAY(machine->arena, Symbol, length), length};
  for (size_t i = 0; i < length; i++)
    word.symbols[i] = (Symbol)random_below(random, letter_count(machine));
  return word;
}

static const Term *open_term(TermStore *store, Random *random, size_t size, uint32_t depth) {
  const char *name = store_name(store, &"xyz"[random_below(random, 3)], 1);
  if (depth && size <= 1) return term_var(store, (uint32_t)random_below(random, depth), name);
  if (size <= 2 || random_below(random, depth + 3) < 2 - !depth)
    return term_lam(store, name, open_term(store, random, size - (size > 0), depth + 1));
  size_t left = 1 + random_below(random, size - 2);
  const Term *function = open_term(store, random, left, depth);
  return term_app(store, function, open_term(store, random, size - 1 - left, depth));
}

const Term *random_term(TermStore *store, Random *random, size_t size) {
  return open_term(store, random, size, 0);
}

void add_random_hints(Arena *arena, Random *random, Program *program) {
  Terms closed = {0};
  EACH (node, term_nodes(arena, program->root))
    if (term_is_closed(*node) && (*node)->space == SPACE_PROGRAM) PUSH(arena, closed, *node);
  for (size_t i = 0; i < MAX_HINTS && closed.count; i++) {
    if (program->hints[i].term && random_below(random, 2)) continue;
    // The combinators come early among the nodes, and are the ones that are called most.
    Hint *hint = &program->hints[i];
    if (!hint->term) hint->term = closed.items[random_below(random, MIN(closed.count, 60))];
    if (!hint->loop || random_below(random, 2))
      hint->loop = closed.items[random_below(random, MIN(closed.count, 60))];
    hint->arguments = (uint8_t)(2 + random_below(random, 3));
    hint->continuation = (uint8_t)random_below(random, hint->arguments);
    hint->string = (uint8_t)((hint->continuation + 1 + random_below(random, hint->arguments - 1U)) %
                             hint->arguments);
  }
}
