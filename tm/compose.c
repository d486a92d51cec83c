// The textbook construction. The whole has the tapes of both, and four more:
//
//   seen        one cell: the symbol that the second machine's input head is on
//   position    where that head is, in binary
//   countdown   how many more of the first machine's symbols to let pass
//   caller      which of the second machine's states is waiting, in binary
//
// The first machine runs once to its end, since it may reject. Then the second runs. Each time that
// it moves its input head, the first is reset, and runs again until it writes the symbol there.
//
// To be reset, a tape of the first must show where it began and how far it goes. So `origin` stands
// just left of its first cell, and the head steps over that; and its blanks are written as
// `visited`.
#include "tm/compose.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/assembler.h"
#include "tm/word.h"

typedef struct {
  const Machine *machine;
  Symbol *symbols; // its work symbols in the whole
  size_t first_tape, first_state;
} Part;

typedef struct {
  Assembler assembler;
  Arena *arena;
  Part first, second;
  Symbol zero, one, visited, origin, checking, blank;
  Symbol *seen_as; // each of the second machine's input symbols
  size_t seen, position, countdown, caller;
  bool moves[MAX_TAPES]; // the first machine's tapes
  size_t found, first_accepts;
  Map helpers;            // states, by what they do
  VECTOR(size_t) waiting; // the second machine's states that follow a move of its input head
} Composer;

// ---- Symbols and tapes

static Symbol fresh_symbol(Composer *composer, const char *name) {
  Alphabet *work = &composer->assembler.machine->work;
  while (alphabet_find(work, name) != NO_SYMBOL) name = format(composer->arena, "%s'", name);
  return alphabet_add(work, name, NOWHERE);
}

static Symbol shared_symbol(Composer *composer, const char *name) {
  return alphabet_add(&composer->assembler.machine->work, name, NOWHERE);
}

static void add_work_symbols(Composer *composer, Part *part) {
  part->symbols = NEW_ARRAY(composer->arena, Symbol, part->machine->work.names.count);
  for (size_t i = 0; i < blank_symbol(part->machine); i++)
    part->symbols[i] = shared_symbol(composer, part->machine->work.names.items[i]);
}

static void make_alphabets(Composer *composer) {
  Machine *whole = composer->assembler.machine;
  const Machine *first = composer->first.machine, *second = composer->second.machine;
  whole->input = first->input;
  whole->output = second->output;
  composer->zero = shared_symbol(composer, "0");
  composer->one = shared_symbol(composer, "1");
  add_work_symbols(composer, &composer->first);
  add_work_symbols(composer, &composer->second);
  composer->seen_as = NEW_ARRAY(composer->arena, Symbol, second->input.names.count);
  for (size_t i = 0; i < second->input.names.count; i++)
    composer->seen_as[i] = shared_symbol(composer, second->input.names.items[i]);
  composer->first.symbols[blank_symbol(first)] = composer->visited =
      fresh_symbol(composer, "visited");
  // No one tape needs both.
  composer->origin = composer->checking = fresh_symbol(composer, "origin");
  composer->second.symbols[blank_symbol(second)] = composer->blank = fresh_symbol(composer, "_");
}

static void add_part(Composer *composer, Part *part, const char *prefix) {
  Assembler *assembler = &composer->assembler;
  part->first_tape = assembler->machine->tapes.count;
  EACH (name, part->machine->tapes)
    assemble_tape(assembler, format(composer->arena, "%s.%s", prefix, *name));
  part->first_state = assembler->machine->states.count;
  for (size_t state = 0; state < accept_state(part->machine); state++)
    assemble_state(assembler, "%s.%s", prefix, part->machine->states.items[state].name);
}

static size_t state_in_whole(const Composer *composer, const Part *part, size_t state) {
  if (!is_final_state(part->machine, state)) return part->first_state + state;
  if (state == reject_state(part->machine)) return TO_REJECT;
  return part == &composer->first ? composer->first_accepts : TO_ACCEPT;
}

static SymbolSet translated(const Composer *composer, SymbolSet set, const Symbol *symbols,
                            size_t count) {
  if (!set) return NULL;
  bool *in_whole = NEW_ARRAY(composer->arena, bool, composer->assembler.machine->work.names.count);
  for (size_t i = 0; i < count; i++) in_whole[symbols[i]] = set[i];
  return in_whole;
}

// With its reading of the work tapes, and an action that does nothing yet.
static Rule *copy_rule(Composer *composer, const Part *part, const Rule *own) {
  Rule *rule = RULE(&composer->assembler, part->first_state + own->state, TO_REJECT, ALWAYS);
  for (size_t i = 0; i < part->machine->tapes.count; i++)
    rule->work[part->first_tape + i] =
        translated(composer, own->work[i], part->symbols, part->machine->work.names.count);
  return rule;
}

static void copy_tape_actions(const Part *part, const Action *own, Action *action) {
  for (size_t i = 0; i < part->machine->tapes.count; i++) {
    Symbol written = own->tapes[i].write;
    action->tapes[part->first_tape + i] =
        (TapeAction){written == NO_SYMBOL ? NO_SYMBOL : part->symbols[written], own->tapes[i].move};
  }
}

// ---- Counters, low bit first

// Goes back along the digits from the left of the head, to the first.
static size_t back_to_low_bit(Composer *composer, size_t tape, size_t then, const char *name) {
  Assembler *assembler = &composer->assembler;
  size_t back = assemble_state(assembler, "%s.back", name);
  RULE(assembler, back, back, ON(tape, composer->zero), ON(tape, composer->one),
       GO(tape, MOVE_LEFT));
  RULE(assembler, back, then, GO(tape, MOVE_RIGHT));
  return back;
}

// At zero it leaves the head past the digits, and puts that symbol on `seen`.
static void add_decrement(Composer *composer, size_t borrow, size_t tape, size_t then,
                          Symbol symbol, size_t if_zero) {
  Assembler *assembler = &composer->assembler;
  size_t back =
      back_to_low_bit(composer, tape, then, assembler->machine->states.items[borrow].name);
  RULE(assembler, borrow, borrow, ON(tape, composer->zero), PUT(tape, composer->one),
       GO(tape, MOVE_RIGHT));
  RULE(assembler, borrow, back, ON(tape, composer->one), PUT(tape, composer->zero),
       GO(tape, MOVE_LEFT));
  RULE(assembler, borrow, if_zero, PUT(composer->seen, symbol), GO(tape, MOVE_LEFT));
}

// ---- The first machine

// One state for each key, which `is_new` says is still without rules.
static size_t helper_state(Composer *composer, const char *key, const char *name, bool *is_new) {
  void **slot = map_string_slot(&composer->helpers, key);
  *is_new = !*slot;
  if (*is_new) *slot = box_index(assemble_state(&composer->assembler, "%s", name));
  return unbox_index(*slot);
}

static size_t offering(Composer *composer, Symbol output, size_t then) {
  const char *letter = composer->first.machine->output.names.items[output];
  bool is_new;
  size_t offer = helper_state(composer, format(composer->arena, "offer %u %zu", output, then),
                              "offer", &is_new);
  if (!is_new) return offer;
  RULE(&composer->assembler, offer, then, ON(composer->seen, composer->checking));
  add_decrement(composer, offer, composer->countdown, then,
                composer->seen_as[alphabet_find(&composer->second.machine->input, letter)],
                composer->found);
  return offer;
}

// A head that has moved steps over `origin`, and marks a new cell.
static size_t arriving(Composer *composer, const Action *own, size_t then) {
  size_t tapes = composer->first.machine->tapes.count;
  Text key = {.arena = composer->arena};
  for (size_t i = 0; i < tapes; i++)
    if (own->tapes[i].move != MOVE_STAY) text_format(&key, "%zu:%d ", i, own->tapes[i].move);
  if (!key.count) return then;
  bool is_new;
  size_t arrive = helper_state(composer, format(composer->arena, "arrive %s%zu", key.items, then),
                               "arrive", &is_new);
  for (size_t i = 0; is_new && i < tapes; i++) {
    if (own->tapes[i].move == MOVE_STAY) continue;
    RULE(&composer->assembler, arrive, arrive, ON(i, composer->origin), GO(i, own->tapes[i].move));
    RULE(&composer->assembler, arrive, arrive, ON(i, composer->blank), PUT(i, composer->visited));
  }
  if (is_new) RULE(&composer->assembler, arrive, then, ALWAYS);
  return arrive;
}

static void add_first_rule(Composer *composer, const Rule *own) {
  const Action *action = &own->action;
  size_t next = state_in_whole(composer, &composer->first, action->next);
  for (size_t i = action->output.length; i--;)
    next = offering(composer, action->output.symbols[i], next);
  next = arriving(composer, action, next);
  Rule *rule = copy_rule(composer, &composer->first, own);
  rule->input = own->input;
  copy_tape_actions(&composer->first, action, &rule->action);
  rule->action.input_move = action->input_move;
  rule->action.next = next;
  for (size_t i = 0; i < composer->first.machine->tapes.count; i++)
    composer->moves[i] |= action->tapes[i].move != MOVE_STAY;
}

static size_t wiping(Composer *composer, size_t tape, size_t then) {
  Assembler *assembler = &composer->assembler;
  size_t left = assemble_state(assembler, "reset");
  if (!composer->moves[tape]) {
    RULE(assembler, left, then, PUT(tape, composer->visited));
    return left;
  }
  size_t wipe = assemble_state(assembler, "reset.wipe"),
         home = assemble_state(assembler, "reset.home");
  RULE(assembler, left, wipe, ON(tape, composer->blank), GO(tape, MOVE_RIGHT));
  RULE(assembler, left, left, GO(tape, MOVE_LEFT));
  RULE(assembler, wipe, home, ON(tape, composer->blank));
  RULE(assembler, wipe, wipe, ON(tape, composer->origin), GO(tape, MOVE_RIGHT));
  RULE(assembler, wipe, wipe, PUT(tape, composer->visited), GO(tape, MOVE_RIGHT));
  RULE(assembler, home, then, ON(tape, composer->origin), GO(tape, MOVE_RIGHT));
  RULE(assembler, home, home, GO(tape, MOVE_LEFT));
  return left;
}

static size_t restarting_first(Composer *composer) {
  size_t next = state_in_whole(composer, &composer->first, composer->first.machine->start);
  for (size_t i = composer->first.machine->tapes.count; i--;) next = wiping(composer, i, next);
  size_t rewind = assemble_state(&composer->assembler, "rewind");
  RULE(&composer->assembler, rewind, rewind, GO(INPUT_HEAD, MOVE_LEFT));
  RULE(&composer->assembler, rewind, next, ALWAYS);
  return rewind;
}

static size_t starting(Composer *composer) {
  Assembler *assembler = &composer->assembler;
  size_t mark = assemble_state(assembler, "begin"),
         visit = assemble_state(assembler, "begin.visit");
  Rule *marking = RULE(assembler, mark, visit, PUT(composer->seen, composer->checking));
  Rule *visiting =
      RULE(assembler, visit,
           state_in_whole(composer, &composer->first, composer->first.machine->start), ALWAYS);
  for (size_t i = 0; i < composer->first.machine->tapes.count; i++) {
    if (composer->moves[i]) marking->action.tapes[i] = (TapeAction){composer->origin, MOVE_RIGHT};
    visiting->action.tapes[i].write = composer->visited;
  }
  return mark;
}

// ---- The second machine

// The states that wait are the leaves of a binary tree, whose node j has the children 2j and 2j
// + 1. `call.j` writes the way from the root to j, last step first, and `return.j` has read it.
typedef struct {
  size_t *call, *resume;
} CallerTree;

static size_t leaf_of(const Composer *composer, size_t state) {
  size_t index =
      unbox_index(map_string_get(&composer->helpers, format(composer->arena, "wait %zu", state)));
  return composer->waiting.count + index;
}

static void list_waiting_states(Composer *composer) {
  const Machine *second = composer->second.machine;
  EACH (state, second->states) {
    EACH (rule, state->rules) {
      EACH_ACTION (action, rule) {
        if (action->input_move == MOVE_STAY || is_final_state(second, action->next)) continue;
        void **slot =
            map_string_slot(&composer->helpers, format(composer->arena, "wait %zu", action->next));
        if (*slot) continue;
        *slot = box_index(composer->waiting.count);
        PUSH(composer->arena, composer->waiting, action->next);
      }
    }
  }
}

static CallerTree add_caller_tree(Composer *composer, size_t fetch) {
  Assembler *assembler = &composer->assembler;
  size_t leaves = composer->waiting.count, tape = composer->caller;
  CallerTree tree = {NEW_ARRAY(composer->arena, size_t, 2 * leaves + 2),
                     NEW_ARRAY(composer->arena, size_t, 2 * leaves + 2)};
  tree.call[1] = fetch;
  tree.resume[1] = TO_REJECT;
  for (size_t j = 2; j < 2 * leaves; j++) {
    tree.call[j] = assemble_state(assembler, "call.%zu", j);
    RULE(assembler, tree.call[j], tree.call[j / 2],
         PUT(tape, j % 2 ? composer->one : composer->zero),
         GO(tape, j < 4 ? MOVE_STAY : MOVE_RIGHT));
  }
  for (size_t j = 2 * leaves; j-- > 1;) {
    tree.resume[j] = j >= leaves
                         ? composer->second.first_state + composer->waiting.items[j - leaves]
                         : assemble_state(assembler, "return.%zu", j);
    for (size_t child = 2 * j; j < leaves && child <= 2 * j + 1; child++)
      RULE(assembler, tree.resume[j], tree.resume[child],
           ON(tape, child % 2 ? composer->one : composer->zero),
           GO(tape, child >= leaves ? MOVE_STAY : MOVE_LEFT));
  }
  return tree;
}

// `seen` is about to change anyway, so it carries the direction to `fetch`.
static void add_second_rule(Composer *composer, const Rule *own, CallerTree tree) {
  const Machine *second = composer->second.machine;
  Rule *rule = copy_rule(composer, &composer->second, own);
  rule->work[composer->seen] =
      translated(composer, own->input, composer->seen_as, second->input.names.count);
  Action *action = NULL;
  EACH_ACTION (choice, own) {
    action = action ? (action->alternative = NEW(composer->arena, Action)) : &rule->action;
    *action = idle_action(composer->assembler.machine,
                          state_in_whole(composer, &composer->second, choice->next));
    copy_tape_actions(&composer->second, choice, action);
    action->output = choice->output;
    action->weight = choice->weight;
    if (choice->input_move == MOVE_STAY || is_final_state(second, choice->next)) continue;
    action->tapes[composer->seen].write =
        choice->input_move == MOVE_RIGHT ? composer->one : composer->zero;
    action->next = tree.call[leaf_of(composer, choice->next)];
  }
}

// Moves the position, sets the countdown to the symbols before it, and restarts the first machine.
static void add_fetching(Composer *composer, size_t fetch) {
  Assembler *assembler = &composer->assembler;
  size_t position = composer->position, countdown = composer->countdown;
  Symbol zero = composer->zero, one = composer->one,
         marker = composer->seen_as[left_marker(composer->second.machine)];
  size_t up = assemble_state(assembler, "fetch.up"), down = assemble_state(assembler, "fetch.down"),
         copy = assemble_state(assembler, "fetch.copy"),
         copied = assemble_state(assembler, "fetch.copied"),
         skip = assemble_state(assembler, "fetch.skip-marker");
  RULE(assembler, fetch, up, ON(composer->seen, one));
  RULE(assembler, fetch, down, ALWAYS);
  size_t raised = back_to_low_bit(composer, position, copy, "fetch.up");
  RULE(assembler, up, up, ON(position, one), PUT(position, zero), GO(position, MOVE_RIGHT));
  RULE(assembler, up, raised, PUT(position, one), GO(position, MOVE_LEFT));
  add_decrement(composer, down, position, copy, marker,
                TO_REJECT); // no rule goes left from the marker
  for (Symbol digit = zero; digit <= one; digit++)
    RULE(assembler, copy, copy, ON(position, digit), PUT(countdown, digit),
         GO(position, MOVE_RIGHT), GO(countdown, MOVE_RIGHT));
  RULE(assembler, copy, copied, GO(position, MOVE_LEFT), GO(countdown, MOVE_LEFT));
  RULE(assembler, copied, copied, ON(position, zero), ON(position, one), GO(position, MOVE_LEFT),
       GO(countdown, MOVE_LEFT));
  RULE(assembler, copied, skip, GO(position, MOVE_RIGHT), GO(countdown, MOVE_RIGHT));
  add_decrement(composer, skip, countdown, restarting_first(composer), marker, composer->found);
}

static void add_returning(Composer *composer, size_t resume) {
  Assembler *assembler = &composer->assembler;
  const Machine *second = composer->second.machine;
  size_t countdown = composer->countdown;
  RULE(assembler, composer->found, composer->found, ON(countdown, composer->zero),
       ON(countdown, composer->one), GO(countdown, MOVE_LEFT));
  RULE(assembler, composer->found, resume, GO(countdown, MOVE_RIGHT));
  RULE(assembler, composer->first_accepts,
       state_in_whole(composer, &composer->second, second->start),
       ON(composer->seen, composer->checking),
       PUT(composer->seen, composer->seen_as[left_marker(second)]));
  RULE(assembler, composer->first_accepts, resume,
       PUT(composer->seen, composer->seen_as[right_marker(second)]));
}

// ---- The whole

static void require_fitting(Arena *arena, const Machine *first, const Machine *second) {
  if (!first->has_output)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = first->source},
         "the first machine of a composition needs `output`, and this one has none");
  EACH (state, first->states) {
    EACH (rule, state->rules) {
      for (size_t i = 0; i < rule->action.output.length; i++) {
        const char *letter = first->output.names.items[rule->action.output.symbols[i]];
        if (alphabet_find(&second->input, letter) >= letter_count(second))
          fail(arena, STATUS_BAD_INPUT, rule->place,
               "this rule outputs '%s', which is not in the input alphabet of %s (%s)", letter,
               second->source->name, symbols_listed(arena, &second->input, letter_count(second)));
      }
    }
  }
}

static void describe_whole(Arena *arena, Machine *whole, const Machine *first,
                           const Machine *second) {
  enum { STEPS_OF_A_DETERMINISTIC_RUN = 10000000 };
  whole->name = format(arena, "%s, then %s", first->name, second->name);
  whole->families = first->families;
  whole->default_word = first->default_word;
  whole->branching = second->branching;
  whole->has_output = second->has_output;
  whole->longest_output = second->longest_output;
  if (second->branching == CHOOSES) whole->default_max_steps = STEPS_OF_A_DETERMINISTIC_RUN;
}

Machine *compose(Arena *arena, const Machine *first, const Machine *second) {
  require_fitting(arena, first, second);
  Composer composer = {assembler_start(arena, first->source),
                       arena,
                       {.machine = first},
                       {.machine = second},
                       .helpers.arena = arena};
  Assembler *assembler = &composer.assembler;
  make_alphabets(&composer);
  add_part(&composer, &composer.first, "first");
  add_part(&composer, &composer.second, "second");
  composer.seen = assemble_tape(assembler, "seen");
  composer.position = assemble_tape(assembler, "position");
  composer.countdown = assemble_tape(assembler, "countdown");
  composer.caller = assemble_tape(assembler, "caller");
  composer.found = assemble_state(assembler, "found");
  composer.first_accepts = assemble_state(assembler, "output-ends");
  size_t fetch = assemble_state(assembler, "fetch");

  EACH (state, first->states)
    EACH (rule, state->rules) add_first_rule(&composer, rule);
  list_waiting_states(&composer);
  CallerTree tree = add_caller_tree(&composer, fetch);
  EACH (state, second->states)
    EACH (rule, state->rules) add_second_rule(&composer, rule, tree);
  add_fetching(&composer, fetch);
  add_returning(&composer, tree.resume[1]);
  describe_whole(arena, assembler->machine, first, second);
  return assembler_finish(assembler, starting(&composer));
}
