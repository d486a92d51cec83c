// Fig. 2, one function a rule. `fetch` looks up which rule the active subterm takes. All but `sub`
// end in the table `next`, which replaces the subterm by its function or its body.
#include "encoder/reverse/builder.h"

#include "lambda/free.h"

typedef struct {
  TapeBuilder *builder;
  TapeMachine *result;
  size_t fetch, next, collect_then_next;
  size_t end; // for an abstraction with no argument
  size_t start_of[SPACE_KAM_RULE_COUNT];
} Transitions;

// A state whose first rule each transition of that kind applies once, so that they can be counted.
static size_t start_transition(Transitions *all, unsigned rule) {
  TapeBuilder *builder = all->builder;
  all->result->rule_of[rule] = builder->assembler->machine->rule_count;
  return STATE("%s", space_kam.rules[rule].name);
}

// (t x, e, π)  →  (t, e|t, e(x)·π)
static size_t sea_v(Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t push = push_entry(builder, all->collect_then_next), start = start_transition(all, SEA_V);
  WHEN(start, push, ALWAYS);
  return start;
}

// (t u, e, π)  →  (t, e|t, (u, e|u)·π)
static size_t sea_nv(Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t capture = capture_entries(builder, all->collect_then_next);
  Targets arguments = no_targets(builder);
  for (size_t number = 1; number < builder->subterms->numbered.count; number++) {
    const Subterm *subterm = &builder->subterms->numbered.items[number];
    if (subterm->kind == SUBTERM_ROOT) arguments[number] = push_whole_input(builder, all->next);
    if (subterm->kind == SUBTERM_CELL_BODY) arguments[number] = push_input_tail(builder, all->next);
    if (subterm->argument) arguments[number] = push_code(builder, subterm->argument, capture);
  }
  size_t table = look_up(builder, "argument", arguments), start = start_transition(all, SEA_NV);
  WHEN(start, table, SET(STACK, BAR), RIGHT(STACK));
  return start;
}

// Goes on to `pop` with the head on the stack's last cell, unless the stack is empty.
static size_t start_beta(Transitions *all, unsigned rule, size_t pop) {
  TapeBuilder *builder = all->builder;
  size_t peek = STATE("peek"), test = STATE("peek-test"), start = start_transition(all, rule);
  WHEN(start, pop, ALWAYS);
  WHEN(peek, test, LEFT(STACK));
  WHEN(test, all->end, SEE(STACK, BLANK), RIGHT(STACK));
  WHEN(test, start, ALWAYS);
  return peek;
}

// (λx.t, e, c·π)  →  (t, e, π)                if x ∉ fv(t)
static size_t beta_w(Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t drop = STATE("drop");
  WHEN(drop, all->next, SEE(STACK, BAR), SET(STACK, BLANK));
  WHEN(drop, drop, SET(STACK, BLANK), LEFT(STACK));
  return start_beta(all, BETA_W, drop);
}

// (λx.t, e, c·π)  →  (t, [x←c]·e, π)          if x ∈ fv(t)
static size_t beta_nw(Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t bind = STATE("bind");
  for (Sign sign = SIGN_ZERO; sign <= SIGN_BAR; sign++)
    WHEN(bind, sign == SIGN_BAR ? all->next : bind, ON(TAPE_STACK, sign), SET(STACK, BLANK),
         sign == SIGN_BAR ? ALWAYS : LEFT(STACK), PUT(TAPE_ENV, sign), LEFT(ENV));
  return start_beta(all, BETA_NW, bind);
}

// A suffix is closed, so once the input head is there, the whole env is dead.
static void enter_suffix(Transitions *all, size_t from) {
  TapeBuilder *builder = all->builder;
  const Subterms *subterms = builder->subterms;
  if (!subterms->input.symbols) return;
  size_t test = STATE("enter-suffix"), found = STATE("enter-cell"),
         seek = seek_position(builder, found),
         empty = collect(builder, set_code(builder, subterms->empty, all->fetch)),
         cell = collect(builder, set_code(builder, subterms->cell, all->fetch));
  WHEN(from, test, SEE(ENV, AT), RIGHT(ENV));
  WHEN(test, empty, SEE(ENV, BLANK), LEFT(ENV), LEFT(TERM));
  WHEN(test, seek, LEFT(ENV));
  WHEN(found, cell, LEFT(TERM));
}

// (x, [x←(u, e)], π)  →  (u, e, π)
static size_t sub(Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t start = start_transition(all, SUB), rewind = STATE("sub-rewind"),
         erase = STATE("sub-erase"), skip = STATE("sub-skip"), copy = STATE("sub-copy");
  WHEN(start, rewind, RIGHT(ENV));
  WHEN(rewind, erase, SEE(TERM, BLANK), RIGHT(TERM));
  WHEN(rewind, rewind, LEFT(TERM));
  WHEN(erase, skip, SEE(TERM, AT), SET(ENV, DEAD), RIGHT(ENV));
  WHEN(erase, erase, SET(TERM, BLANK), RIGHT(TERM));

  enter_suffix(all, skip);
  WHEN(skip, skip, SEE(ENV, ZERO), SEE(ENV, ONE), RIGHT(ENV));
  WHEN(skip, copy, LEFT(ENV), LEFT(TERM));
  EACH_DIGIT (digit)
    WHEN(copy, copy, ON(TAPE_ENV, digit), LEFT(ENV), PUT(TAPE_TERM, digit), LEFT(TERM));
  size_t unpack = open_brackets(builder, collect(builder, all->fetch));
  WHEN(copy, unpack, ALWAYS);
  return start;
}

// ---- The tables

// The leading 1 is not written, so a carry out of the last digit leaves a 0.
static size_t increment_code(TapeBuilder *builder, size_t then) {
  size_t start = STATE("increment"), carry = STATE("increment-carry"),
         rewind = STATE("increment-rewind");
  WHEN(start, carry, SEE(TERM, AT), LEFT(TERM));
  WHEN(start, start, RIGHT(TERM));
  WHEN(carry, carry, SEE(TERM, ONE), SET(TERM, ZERO), LEFT(TERM));
  WHEN(carry, rewind, SEE(TERM, ZERO), SET(TERM, ONE));
  WHEN(carry, rewind, SET(TERM, ZERO));
  WHEN(rewind, then, SEE(TERM, BLANK));
  WHEN(rewind, rewind, LEFT(TERM));
  return start;
}

static size_t next_table(const Transitions *all) {
  TapeBuilder *builder = all->builder;
  const Subterm *numbered = builder->subterms->numbered.items;
  size_t count = builder->subterms->numbered.count;
  Targets jumps = no_targets(builder), ways = no_targets(builder);
  for (size_t number = 1; number < count; number++)
    if (numbered[number].next && numbered[number].next != number + 1)
      jumps[number] = set_code(builder, numbered[number].next, all->fetch);
  size_t jump = look_up_and_erase(builder, "jump", jumps),
         increment = increment_code(builder, all->fetch);
  for (size_t number = 1; number < count; number++)
    if (numbered[number].next) ways[number] = jumps[number] == NOT_FOUND ? increment : jump;
  return look_up(builder, "next", ways);
}

// The binder xi is used if the input head is on the i-th symbol.
static size_t cell_binder(const Transitions *all, size_t binder) {
  TapeBuilder *builder = all->builder;
  if (binder == builder->subterms->input.symbols) return all->start_of[BETA_W];
  size_t test = STATE("binder-%zu", binder + 1);
  WHEN(test, all->start_of[BETA_NW], ON(INPUT_HEAD, binder));
  WHEN(test, all->start_of[BETA_W], ALWAYS);
  return test;
}

static size_t rule_for(const Transitions *all, size_t number) {
  const Subterms *subterms = all->builder->subterms;
  const Subterm *subterm = &subterms->numbered.items[number];
  const Term *term = subterm->term;
  if (subterm->kind == SUBTERM_CELL_BINDER) return cell_binder(all, number - subterms->cell);
  if (!term) return all->start_of[SEA_NV];
  if (term->kind == TERM_APP)
    return mark_entries(all->builder, term, all->start_of[subterm->argument ? SEA_NV : SEA_V]);
  if (term->kind == TERM_VAR) return all->start_of[SUB];
  return all->start_of[binder_is_used(subterms->store, term) ? BETA_NW : BETA_W];
}

static size_t after_output(TapeBuilder *builder, size_t symbol, size_t then) {
  size_t put = STATE("output");
  WHEN(put, then, ALWAYS)->action.output =
      (Word){arena_copy(builder->subterms->arena, &(Symbol){(Symbol)symbol}, 1, sizeof(Symbol)), 1};
  return put;
}

static size_t rule_table(const Transitions *all) {
  TapeBuilder *builder = all->builder;
  Targets targets = no_targets(builder);
  for (size_t number = 1; number < builder->subterms->numbered.count; number++) {
    size_t tap = builder->subterms->numbered.items[number].tap, rule = rule_for(all, number);
    targets[number] = tap == NOT_FOUND ? rule : after_output(builder, tap, rule);
  }
  return look_up(builder, "rule", targets);
}

// ---- The whole

// (t₀, ε, ε): the first subterm's code has no digits.
static size_t initial_state(const Transitions *all) {
  TapeBuilder *builder = all->builder;
  size_t start = STATE("start"), anchor = STATE("start-at");
  WHEN(start, anchor, SET(TERM, ZERO), LEFT(TERM));
  WHEN(anchor, all->fetch, SET(TERM, AT), LEFT(TERM));
  return start;
}

#define SIGN_TEXT(name, text) text,

TapeMachine build_tape_machine(Machine *machine, Subterms subterms) {
  static const char *const signs[] = {TAPE_SIGNS(SIGN_TEXT)};
  static const char *const tapes[TAPE_COUNT] = {"term", "env", "stack"};
  Arena *scratch = arena_child(machine->arena);
  Assembler assembler = assembler_for(machine);
  for (size_t i = 0; i < LENGTH(signs); i++) alphabet_add(&machine->work, signs[i], NOWHERE);
  for (size_t i = 0; i < LENGTH(tapes); i++) assemble_tape(&assembler, tapes[i]);
  TapeBuilder *builder = &(TapeBuilder){scratch, &assembler, &subterms, .shared.arena = scratch};
  TapeMachine result = {machine, subterms, .fetch = STATE("fetch")};
  Transitions all = {builder, &result, .fetch = result.fetch};
  size_t start = initial_state(&all);

  result.no_boolean = STATE(NO_BOOLEAN_STATE);
  WHEN(result.no_boolean, result.no_boolean, ALWAYS);
  all.end = give_verdict(builder, result.no_boolean);
  all.next = next_table(&all);
  all.collect_then_next = collect(builder, all.next);
  all.start_of[SEA_V] = sea_v(&all);
  all.start_of[SEA_NV] = sea_nv(&all);
  all.start_of[BETA_W] = beta_w(&all);
  all.start_of[BETA_NW] = beta_nw(&all);
  all.start_of[SUB] = sub(&all);
  size_t table = rule_table(&all);
  WHEN(all.fetch, table, ALWAYS);

  assembler_finish(&assembler, start);
  arena_free(scratch);
  return result;
}
