// The second machine, made to fetch each symbol that its input head moves to.
#include "tm/compose/composer.h"

// The states that wait are the leaves of a binary tree, whose node j has the children 2j and
// 2j + 1. `call.j` writes the way from the root to j, last step first, and `return.j` has read it.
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
  // No rule goes left from the marker.
  add_decrement(composer, down, position, copy, marker, TO_REJECT);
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

void add_second_machine(Composer *composer, size_t fetch) {
  list_waiting_states(composer);
  CallerTree tree = add_caller_tree(composer, fetch);
  EACH (state, composer->second.machine->states)
    EACH (rule, state->rules) add_second_rule(composer, rule, tree);
  add_fetching(composer, fetch);
  add_returning(composer, tree.resume[1]);
}
