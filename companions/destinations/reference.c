// The paper's small-step machine, on terms. A state C[t] is a stack of frames, each a term with a □
// in it, and a term in focus. Holes have names, and an ampar binds those in its structure.
#include "companions/destinations/outcome.h"
#include "companions/destinations/rewriting.h"

#include <inttypes.h>

typedef struct {
  Expr *e;
  size_t part; // where its □ is. With an ampar for e, the frame is `open`
} Around;

typedef struct {
  Rewriter rewriter;
  Map definitions;
  VECTOR(Around) frames;
  Expr *focus, *unit;
  uint64_t names; // that holes have had
  LdRun run;
} Machine;

#define NEW_EXPR(form, first, second) new_expr(&machine->rewriter, form, first, second)

static _Noreturn void get_stuck(Machine *machine, const char *why) {
  machine->run.stuck = why;
  longjmp(machine->rewriter.on_exhaustion, 1);
}

static Expr *require(Machine *machine, Expr *v, LdForm form) {
  if (v->form != form) get_stuck(machine, v->form == FORM_HOLE ? READS_A_HOLE : NO_RULE);
  return v;
}

static Expr *with(Machine *machine, Expr *u, const Binder *x, Expr *v) {
  return with_variable_replaced(&machine->rewriter, u, x, v);
}

static void push_frame(Machine *machine, Expr *e, size_t part) {
  PUSH(machine->rewriter.arena, machine->frames, {e, part});
  machine->run.peak_frames = MAX(machine->run.peak_frames, machine->frames.count);
}

// ---- The rules

// C[(fun x -> u) v]  →  C[u[x := v]]
static Expr *apply(Machine *machine, Expr *t) {
  const Expr *function = require(machine, t->parts[1], FORM_LAMBDA);
  return with(machine, function->parts[0], function->x, t->parts[0]);
}

// C[case (Inl v) of {Inl x -> u, …}]  →  C[u[x := v]],  and Inr alike.  0 = Inl (),  n+1 = Inr n
static Expr *case_sum(Machine *machine, Expr *t) {
  Expr *v = t->parts[0];
  if (v->form == FORM_NUMERAL)
    v = v->number ? NEW_EXPR(FORM_INR,
                             numbered_expr(&machine->rewriter, FORM_NUMERAL, v->number - 1), NULL)
                  : NEW_EXPR(FORM_INL, machine->unit, NULL);
  if (v->form == FORM_INL) return with(machine, t->parts[1], t->x, v->parts[0]);
  return with(machine, t->parts[2], t->y, require(machine, v, FORM_INR)->parts[0]);
}

// C[case (v1, v2) of (x1, x2) -> u]  →  C[u[x1 := v1][x2 := v2]]
static Expr *case_pair(Machine *machine, Expr *t) {
  const Expr *pair = require(machine, t->parts[0], FORM_PAIR);
  return with(machine, with(machine, t->parts[1], t->x, pair->parts[0]), t->y, pair->parts[1]);
}

static Expr *fresh_hole(Machine *machine) {
  return numbered_expr(&machine->rewriter, FORM_HOLE, ++machine->names);
}

static Expr *destination_of(Machine *machine, const Expr *hole) {
  return numbered_expr(&machine->rewriter, FORM_DESTINATION, hole->number);
}

// C[alloc]  →  C[{h}<+h ; -h>]
static Expr *alloc(Machine *machine) {
  Expr *hole = fresh_hole(machine);
  return NEW_EXPR(FORM_AMPAR, hole, destination_of(machine, hole));
}

// C[from {}<v2 ; E{1 inf} v1>]  →  C[(v2, E{1 inf} v1)]        C[from' {}<v2 ; ()>]  →  C[v2]
static Expr *from(Machine *machine, Expr *t) {
  Expr *const *sides = require(machine, t->parts[0], FORM_AMPAR)->parts;
  require(machine, sides[1], t->form == FORM_FROM ? FORM_EXPONENTIAL : FORM_UNIT);
  if (has_holes(&machine->rewriter, sides[0])) get_stuck(machine, READS_A_HOLE);
  return t->form == FORM_FROM ? NEW_EXPR(FORM_PAIR, sides[0], sides[1]) : sides[0];
}

static Expr *with_fresh_names(Machine *machine, Expr *ampar) {
  return renamed(&machine->rewriter, require(machine, ampar, FORM_AMPAR), &machine->names);
}

// C[map H<v2 ; v1> with x -> u]  →  (C, open H'<v2' ; □>)[u[x := v1']]
static Expr *map(Machine *machine, Expr *t) {
  Expr *ampar = with_fresh_names(machine, t->parts[0]);
  push_frame(machine, ampar, 1);
  return with(machine, t->parts[1], t->x, ampar->parts[1]);
}

// C[-h <- v]  →  C(h := v)[()]
static Expr *fill(Machine *machine, const Expr *t, Expr *v) {
  uint64_t h = require(machine, t->parts[0], FORM_DESTINATION)->number;
  for (size_t i = machine->frames.count; i--;) {
    Expr **open = &machine->frames.items[i].e;
    if (!machine->rewriter.effort_left--) longjmp(machine->rewriter.on_exhaustion, 1);
    if ((*open)->form != FORM_AMPAR) continue;
    Expr *structure = with_hole_filled(&machine->rewriter, (*open)->parts[0], h, v);
    if (structure == (*open)->parts[0]) continue;
    *open = with_part(&machine->rewriter, *open, 0, structure);
    return machine->unit;
  }
  get_stuck(machine, WRITES_TWICE);
}

// C[-h <| Inl]  →  C(h := {k} Inl +k)[-k],  and Inr and E m alike
static Expr *fill_hollow(Machine *machine, Expr *t, LdForm form) {
  Expr *hollow = NEW_EXPR(form, fresh_hole(machine), NULL);
  hollow->mode = t->mode;
  fill(machine, t, hollow);
  return destination_of(machine, hollow->parts[0]);
}

// C[-h <| (,)]  →  C(h := {k, j} (+k, +j))[(-k, -j)]
static Expr *fill_pair(Machine *machine, Expr *t) {
  Expr *k = fresh_hole(machine), *j = fresh_hole(machine);
  fill(machine, t, NEW_EXPR(FORM_PAIR, k, j));
  return NEW_EXPR(FORM_PAIR, destination_of(machine, k), destination_of(machine, j));
}

// C[-h <. H<v2 ; v1>]  →  C(h := H' v2')[v1']
static Expr *fill_ampar(Machine *machine, Expr *t) {
  const Expr *ampar = with_fresh_names(machine, t->parts[1]);
  fill(machine, t, ampar->parts[0]);
  return ampar->parts[1];
}

static Expr *reduce(Machine *machine, Expr *t) {
  switch (t->form) {
  case FORM_NAME: return map_pointer_get(&machine->definitions, t->name);
  case FORM_APPLY: return apply(machine, t);
  case FORM_LET: return with(machine, t->parts[1], t->x, t->parts[0]);
  case FORM_THEN: require(machine, t->parts[0], FORM_UNIT); return t->parts[1];
  case FORM_CASE_SUM: return case_sum(machine, t);
  case FORM_CASE_PAIR: return case_pair(machine, t);
  case FORM_CASE_EXPONENTIAL:
    return with(machine, t->parts[1], t->x,
                require(machine, t->parts[0], FORM_EXPONENTIAL)->parts[0]);
  case FORM_ALLOC: return alloc(machine);
  case FORM_MAP: return map(machine, t);
  case FORM_TO: return NEW_EXPR(FORM_AMPAR, t->parts[0], machine->unit);
  case FORM_FROM:
  case FORM_FROM_PRIME: return from(machine, t);
  case FORM_FILL_UNIT: return fill(machine, t, machine->unit);
  case FORM_FILL_INL: return fill_hollow(machine, t, FORM_INL);
  case FORM_FILL_INR: return fill_hollow(machine, t, FORM_INR);
  case FORM_FILL_EXPONENTIAL: return fill_hollow(machine, t, FORM_EXPONENTIAL);
  case FORM_FILL_PAIR: return fill_pair(machine, t);
  case FORM_FILL_AMPAR: return fill_ampar(machine, t);
  default: return fill(machine, t, t->parts[1]);
  }
}

// ---- Steps

// Returns what it did: a value leaves its frame, a part that is no value gets one, or a rule
// applies.
static const char *step(Machine *machine, bool is_value) {
  Expr *t = machine->focus;
  if (is_value) {
    Around frame = POP(machine->frames);
    machine->focus = with_part(&machine->rewriter, frame.e, frame.part, t);
    return frame.e->form == FORM_AMPAR ? "close" : "pop";
  }
  for (size_t part = 0; part < evaluated_parts[t->form]; part++) {
    if (is_closed_value(&machine->rewriter, t->parts[part])) continue;
    push_frame(machine, t, part);
    machine->focus = t->parts[part];
    return "push";
  }
  machine->focus = reduce(machine, t);
  return t->form == FORM_NAME        ? "def"
         : t->form == FORM_MAP       ? "open"
         : t->form >= FORM_FILL_UNIT ? "fill"
                                     : "reduce";
}

// The innermost frames, as far as they fit.
static void show_state(const Machine *machine, const char *rule, Tracer tracer) {
  Arena *scratch = arena_child(machine->rewriter.arena);
  Text focus = {.arena = scratch}, frames = focus;
  print_expr(&focus, machine->focus, tracer.width);
  for (size_t i = machine->frames.count; i-- && frames.count <= 3 * tracer.width;) {
    Around frame = machine->frames.items[i];
    Expr shown = *frame.e;
    shown.parts[frame.part] = &(Expr){.form = FORM_FOCUS};
    text_format(&frames, "%s%s", frames.count ? "  in  " : "",
                shown.form == FORM_AMPAR ? "open " : "");
    print_expr(&frames, &shown, tracer.width);
  }
  tracer.show(tracer.data,
              format(scratch, "%-3" PRIu64 " %-6s  %s%s%s\n", machine->run.steps, rule,
                     abbreviate(scratch, focus.items, tracer.width), frames.count ? "  in  " : "",
                     abbreviate(scratch, text_string(&frames), tracer.width)));
  arena_free(scratch);
}

static void run(Machine *machine, uint64_t max_steps, Tracer tracer) {
  for (const char *rule = "";; machine->run.steps++) {
    if (tracer.show) show_state(machine, rule, tracer);
    bool is_value = is_closed_value(&machine->rewriter, machine->focus);
    if (is_value && !machine->frames.count) machine->run.value = machine->focus;
    if (machine->run.value || machine->run.steps == max_steps) return;
    rule = step(machine, is_value);
  }
}

static View view_term(const void *value) {
  const Expr *v = value;
  return (View){v->form, v->number, {v->parts[0], v->parts[1]}};
}

LdRun run_reference(Arena *arena, const LdFile *file, uint64_t max_steps, uint64_t max_effort,
                    Tracer tracer) {
  Machine *machine = NEW(arena, Machine);
  *machine = (Machine){.rewriter.arena = arena,
                       .rewriter.effort_left = max_effort,
                       .definitions.arena = arena,
                       .run.view = view_term};
  EACH (defined, file->definitions)
    *map_pointer_slot(&machine->definitions, (*defined)->name) = (*defined)->body;
  machine->unit = NEW_EXPR(FORM_UNIT, NULL, NULL);
  machine->focus = NEW_EXPR(FORM_NAME, NULL, NULL);
  machine->focus->name = file->main->name;
  if (!setjmp(machine->rewriter.on_exhaustion)) run(machine, max_steps, tracer);
  return machine->run;
}
