// A table is a decision tree over the digits of the active code. Its leaves lead to chains of
// states that write a code or a row of marks. Equal subtrees, and equal ends of chains, are shared.
#include "encoder/reverse/builder.h"

#include "lambda/free.h"
#include "support/count.h"
#include "support/diagnostic.h"
#include "support/limits.h"

enum { ROOM_FOR_OTHER_STATES = 100 };

// Sets `state` to the one that does this, and returns whether it is new and needs its rules.
static bool is_new(TapeBuilder *builder, const char *job, const char *detail, size_t a, size_t b,
                   size_t c, size_t *state) {
  void **known =
      map_string_slot(&builder->shared, format(builder->scratch, "%s %zu %zu %zu", job, a, b, c));
  bool is_missing = !*known;
  if (builder->assembler->machine->states.count > MAX_STATES - ROOM_FOR_OTHER_STATES)
    fail(builder->scratch, STATUS_LIMIT, NOWHERE,
         "state limit: the machine for this term of %s would have more than %s states",
         counted(builder->scratch, builder->subterms->numbered.count - 1, "distinct subterm"),
         grouped(builder->scratch, MAX_STATES));
  if (is_missing) *known = box_index(STATE("%s%s%s", job, *detail ? "-" : "", detail));
  *state = unbox_index(*known);
  return is_missing;
}

// ---- Trees

Targets no_targets(const TapeBuilder *builder) {
  size_t count = builder->subterms->numbered.count;
  Targets targets = NEW_ARRAY(builder->scratch, size_t, count);
  for (size_t number = 0; number < count; number++) targets[number] = NOT_FOUND;
  return targets;
}

// Where to go once the digits of some number have been read.
typedef struct {
  size_t state;
  bool is_leaf;
} Branch;

typedef struct {
  TapeBuilder *builder;
  const char *name;
  Targets targets;
  bool erases;
} Tree;

// Whether the branches all lead to one leaf, which is then the result.
static bool are_alike(const Branch branches[3], Branch *common) {
  *common = (Branch){NOT_FOUND, true};
  for (const Branch *branch = branches; branch < branches + 3; branch++) {
    if (branch->state == NOT_FOUND) continue;
    if (!branch->is_leaf || (common->state != NOT_FOUND && common->state != branch->state))
      return false;
    *common = *branch;
  }
  return true;
}

// It recurses once for each digit of a code. A digit d leads from number k to 2k + d.
static Branch grow(const Tree *tree, size_t number) { // NOLINT(misc-no-recursion)
  TapeBuilder *builder = tree->builder;
  if (number >= builder->subterms->numbered.count) return (Branch){NOT_FOUND, true};
  Branch branches[3] = {[2] = {tree->targets[number], true}}, common;
  EACH_DIGIT (digit) branches[digit] = grow(tree, 2 * number + digit);
  bool is_last = branches[0].state == NOT_FOUND && branches[1].state == NOT_FOUND;
  if (are_alike(branches, &common) && (!tree->erases || (is_last && number > 1))) return common;
  size_t state;
  if (!is_new(builder, tree->name, code_of(builder->scratch, number), branches[0].state,
              branches[1].state, branches[2].state, &state))
    return (Branch){state, false};
  EACH_DIGIT (digit)
    if (branches[digit].state != NOT_FOUND)
      WHEN(state, branches[digit].state, ON(TAPE_TERM, digit),
           tree->erases ? SET(TERM, BLANK) : ALWAYS,
           branches[digit].is_leaf ? ALWAYS : RIGHT(TERM));
  if (branches[2].state != NOT_FOUND)
    WHEN(state, branches[2].state, SEE(TERM, AT), tree->erases ? LEFT(TERM) : ALWAYS);
  return (Branch){state, false};
}

static size_t plant(Tree tree) {
  TapeBuilder *builder = tree.builder;
  size_t rewind = STATE("look-up-%s", tree.name), root = grow(&tree, 1).state;
  if (root == NOT_FOUND) return rewind;
  WHEN(rewind, root, SEE(TERM, BLANK), RIGHT(TERM));
  WHEN(rewind, rewind, LEFT(TERM));
  return rewind;
}

size_t look_up(TapeBuilder *builder, const char *name, Targets targets) {
  return plant((Tree){builder, name, targets, false});
}

size_t look_up_and_erase(TapeBuilder *builder, const char *name, Targets targets) {
  return plant((Tree){builder, name, targets, true});
}

// ---- Chains, each built from its end

size_t set_code(TapeBuilder *builder, size_t number, size_t then) {
  for (unsigned rest = bit_length(number); rest-- > 1;) {
    size_t written = number >> (rest - 1), after = then;
    if (is_new(builder, "set", code_of(builder->scratch, written), written & 1, after, 0, &then))
      WHEN(then, after, PUT(TAPE_TERM, written & 1), LEFT(TERM));
  }
  return then;
}

size_t push_code(TapeBuilder *builder, size_t number, size_t then) {
  const char *code = code_of(builder->scratch, number);
  for (const char *rest = code + strlen(code); rest-- > code;) {
    size_t digit = *rest == '1', after = then;
    if (is_new(builder, "push", rest, digit, after, 0, &then))
      WHEN(then, after, PUT(TAPE_STACK, digit), RIGHT(STACK));
  }
  return then;
}

size_t mark_entries(TapeBuilder *builder, const Term *application, size_t then) {
  TermStore *store = builder->subterms->store;
  const FreeSet *all = free_set(store, application),
                *of_function = free_set(store, application->function),
                *of_argument = free_set(store, application->argument);
  bool is_last = true;
  for (uint32_t entry = all->count; entry--;) {
    Sign mark = !free_set_holds(of_argument, all->index[entry])  ? SIGN_BAR
                : free_set_holds(of_function, all->index[entry]) ? SIGN_SHARED
                                                                 : SIGN_MOVED;
    if (is_last && mark == SIGN_BAR) continue;
    size_t after = then;
    if (is_new(builder, "mark", "", mark, after, 0, &then)) {
      WHEN(then, after, SEE(ENV, BAR), PUT(TAPE_ENV, mark), is_last ? ALWAYS : RIGHT(ENV));
      WHEN(then, then, RIGHT(ENV));
    }
    is_last = false;
  }
  return then;
}
