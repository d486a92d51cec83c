// The paper's machine, in constant time a step. It takes the very steps of reference.c, but a
// variable is looked up and not substituted, and values.h writes holes in place.
//
// A function's variables lie in the slots of its activation. Only frames refer to one, since a
// closure copies what it captures, so activations form a stack, and a tail call reuses its
// caller's.
#include "companions/destinations/values.h"

#include <assert.h>

typedef struct {
  size_t first, end; // among the slots
} Activation;

// A term, with the values of the parts that have been evaluated.
typedef struct {
  const Expr *e; // NULL for `open`, whose ampar is the first value
  Activation activation;
  size_t evaluated;
  LdValue *values[2];
} Redex;

typedef struct {
  Arena *arena;
  VECTOR(Redex) frames;
  uint64_t depth; // of those, the ones that the paper's machine has
  VECTOR(LdValue *) slots;
  Redex focus;
  LdValue *value; // if set, that is in focus
  LdValue *unit;
  LdRun run;
  jmp_buf on_stuck;
} Machine;

static _Noreturn void get_stuck(Machine *machine, const char *why) {
  machine->run.stuck = why;
  longjmp(machine->on_stuck, 1);
}

static LdValue *require(Machine *machine, LdValue *value, LdForm form) {
  if (value->form != form) get_stuck(machine, value->form == FORM_HOLE ? READS_A_HOLE : NO_RULE);
  return value;
}

static LdValue *make(Machine *machine, LdForm form, LdValue *first, LdValue *second) {
  return make_value(machine->arena, form, first, second);
}

// ---- Variables and functions

static LdValue **slot(Machine *machine, size_t number) {
  return &machine->slots.items[machine->focus.activation.first + number];
}

static void bind_to(Machine *machine, const Binder *binder, LdValue *value) {
  value->is_shared |= binder->is_duplicated;
  *slot(machine, binder->slot) = value;
}

static void focus_on(Machine *machine, const Expr *e) {
  machine->focus = (Redex){e, .activation = machine->focus.activation};
}

static void activate(Machine *machine, const Expr *body, size_t slots) {
  size_t first = machine->frames.count ? TOP(machine->frames).activation.end : 0;
  RESERVE(machine->arena, machine->slots, first + slots);
  machine->focus = (Redex){body, .activation = {first, first + slots}};
}

static LdValue *close_over(Machine *machine, const Expr *lambda) {
  LdValue *closure = make(machine, FORM_LAMBDA, NULL, NULL);
  size_t count = lambda->layout->captures.count;
  closure->lambda = lambda;
  closure->captured = NEW_ARRAY(machine->arena, LdValue *, count);
  for (size_t i = 0; i < count; i++)
    closure->captured[i] = *slot(machine, lambda->layout->captures.items[i].outer_slot);
  return closure;
}

// (fun x -> u) v  →  u[x := v]
static void apply(Machine *machine, const LdValue *function, LdValue *argument) {
  const Layout *layout = function->lambda->layout;
  activate(machine, function->lambda->parts[0], layout->slots);
  for (size_t i = 0; i < layout->captures.count; i++) {
    function->captured[i]->is_shared |= function->is_shared;
    *slot(machine, layout->captures.items[i].slot) = function->captured[i];
  }
  bind_to(machine, function->lambda->x, argument);
}

// ---- Patterns

static LdValue *numeral(Machine *machine, uint64_t number) {
  LdValue *value = make(machine, FORM_NUMERAL, NULL, NULL);
  value->number = number;
  return value;
}

// case (Inl v) of {Inl x -> u, …}  →  u[x := v],  and Inr alike
static void case_sum(Machine *machine, const Expr *e, LdValue *sum) {
  bool is_numeral = sum->form == FORM_NUMERAL,
       is_left = is_numeral ? !sum->number : sum->form == FORM_INL;
  bind_to(machine, is_left ? e->x : e->y,
          !is_numeral ? part_of(is_left ? sum : require(machine, sum, FORM_INR), 0)
          : is_left   ? machine->unit
                      : numeral(machine, sum->number - 1));
  focus_on(machine, e->parts[is_left ? 1 : 2]);
}

// ---- Ampars and destinations

static LdValue *own_ampar(Machine *machine, LdValue *ampar) {
  return unshared(machine->arena, require(machine, ampar, FORM_AMPAR), &machine->run.copied);
}

static void push_frame(Machine *machine, Redex frame) {
  PUSH(machine->arena, machine->frames, frame);
  machine->depth += !frame.e || !frame.e->parts[frame.evaluated]->is_value;
  machine->run.peak_frames = MAX(machine->run.peak_frames, machine->depth);
}

// C[map <v2 ; v1> with x -> u]  →  (C, open <v2 ; □>)[u[x := v1]]
static void open_ampar(Machine *machine, const Expr *e, LdValue *ampar) {
  size_t end = machine->frames.count ? TOP(machine->frames).activation.end : 0;
  push_frame(machine, (Redex){.activation = {end, end}, .values = {ampar}});
  bind_to(machine, e->x, part_of(ampar, 1));
  focus_on(machine, e->parts[1]);
}

// C(h := v)
static void fill(Machine *machine, LdValue *destination, LdValue *value) {
  LdValue *hole = require(machine, destination, FORM_DESTINATION)->parts[0];
  if (hole->is_filled || hole->form != FORM_HOLE) get_stuck(machine, WRITES_TWICE);
  hole->is_filled = true;
  hole->parts[0] = value;
}

// A new hole, by its destination.
static LdValue *new_destination(Machine *machine) {
  return make(machine, FORM_DESTINATION, make(machine, FORM_HOLE, NULL, NULL), NULL);
}

// -h <| Inl  →  C(h := Inl +k)[-k],  and Inr, E and (,) alike
static LdValue *fill_hollow(Machine *machine, LdValue *destination, LdForm form) {
  LdValue *first = new_destination(machine),
          *second = form == FORM_PAIR ? new_destination(machine) : NULL;
  fill(machine, destination,
       make(machine, form, first->parts[0], second ? second->parts[0] : NULL));
  return second ? make(machine, FORM_PAIR, first, second) : first;
}

// Returns the value that is then in focus, or NULL if it is a term.
static LdValue *reduce(Machine *machine, const Expr *e, LdValue *v, LdValue *w) {
  switch (e->form) {
  case FORM_NAME: activate(machine, e->definition->body, e->definition->slots); return NULL;
  case FORM_APPLY: apply(machine, require(machine, w, FORM_LAMBDA), v); return NULL;
  case FORM_CASE_SUM: case_sum(machine, e, v); return NULL;
  case FORM_MAP: open_ampar(machine, e, own_ampar(machine, v)); return NULL;

  case FORM_LET: bind_to(machine, e->x, v); break;
  case FORM_THEN: require(machine, v, FORM_UNIT); break;
  case FORM_CASE_EXPONENTIAL:
    bind_to(machine, e->x, part_of(require(machine, v, FORM_EXPONENTIAL), 0));
    break;
  case FORM_CASE_PAIR:
    bind_to(machine, e->x, part_of(require(machine, v, FORM_PAIR), 0));
    bind_to(machine, e->y, part_of(v, 1));
    break;

  case FORM_ALLOC: v = new_destination(machine); return make(machine, FORM_AMPAR, v->parts[0], v);
  case FORM_TO: return make(machine, FORM_AMPAR, v, machine->unit);
  case FORM_FROM:
    w = require(machine, part_of(require(machine, v, FORM_AMPAR), 1), FORM_EXPONENTIAL);
    return make(machine, FORM_PAIR, part_of(v, 0), w);
  case FORM_FROM_PRIME:
    require(machine, part_of(require(machine, v, FORM_AMPAR), 1), FORM_UNIT);
    return part_of(v, 0);

  case FORM_FILL_INL: return fill_hollow(machine, v, FORM_INL);
  case FORM_FILL_INR: return fill_hollow(machine, v, FORM_INR);
  case FORM_FILL_EXPONENTIAL: return fill_hollow(machine, v, FORM_EXPONENTIAL);
  case FORM_FILL_PAIR: return fill_hollow(machine, v, FORM_PAIR);
  case FORM_FILL_UNIT: fill(machine, v, machine->unit); return machine->unit;
  case FORM_FILL_FUNCTION: fill(machine, v, close_over(machine, e->parts[1])); return machine->unit;
  case FORM_FILL_LEAF: fill(machine, v, w); return machine->unit;
  default:
    w = own_ampar(machine, w);
    fill(machine, v, part_of(w, 0));
    return part_of(w, 1);
  }
  focus_on(machine, e->parts[1]);
  return NULL;
}

// ---- Steps

static LdValue *value_of(Machine *machine, const Redex *focus) {
  const Expr *e = focus->e;
  switch (e->form) {
  case FORM_NAME: return *slot(machine, e->slot);
  case FORM_NUMERAL: return numeral(machine, e->number);
  case FORM_UNIT: return machine->unit;
  case FORM_LAMBDA: return close_over(machine, e);
  default: return make(machine, e->form, focus->values[0], focus->values[1]);
  }
}

static void pop_frame(Machine *machine) {
  Redex frame = POP(machine->frames);
  if (!frame.e) {
    frame.values[0]->parts[1] = machine->value;
    machine->value = frame.values[0];
    return;
  }
  frame.values[frame.evaluated++] = machine->value;
  machine->value = NULL;
  machine->focus = frame;
}

// A part that is written as a value has to be built here, with frames that are not the paper's. So
// this goes on until it has come to one of the paper's steps, and takes that unless it may not.
static bool step(Machine *machine, bool is_allowed) {
  for (;;) {
    Redex *focus = &machine->focus;
    if (machine->value && !machine->frames.count) return false;
    assert(machine->value || focus->e);
    const Redex *around = machine->value ? &TOP(machine->frames) : focus;
    bool has_part = !around->e || around->evaluated < evaluated_parts[around->e->form],
         counts = !around->e ? true
                  : has_part ? !around->e->parts[around->evaluated]->is_value
                             : !around->e->is_value && !is_constructor(around->e->form);
    if (counts && !is_allowed) return false;
    if (machine->value) {
      machine->depth -= counts;
      pop_frame(machine);
    } else if (has_part) {
      push_frame(machine, *focus);
      focus_on(machine, focus->e->parts[focus->evaluated]);
    } else {
      machine->value = counts ? reduce(machine, focus->e, focus->values[0], focus->values[1])
                              : value_of(machine, focus);
    }
    if (counts) return true;
  }
}

static void run(Machine *machine, uint64_t max_steps) {
  while (step(machine, machine->run.steps < max_steps)) machine->run.steps++;
  if (!machine->frames.count) machine->run.value = machine->value;
}

LdRun run_in_place(Arena *arena, const LdFile *file, uint64_t max_steps) {
  Machine *machine = NEW(arena, Machine);
  const Expr start = {FORM_NAME, .definition = file->main};
  *machine = (Machine){arena, .focus.e = &start, .unit = make_value(arena, FORM_UNIT, NULL, NULL),
                       .run.view = view_value};
  if (!setjmp(machine->on_stuck)) run(machine, max_steps);
  return machine->run;
}
