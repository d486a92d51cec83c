// The Space KAM once more, but on shapes: compare `step` below with space_kam.c.
//
// The size of every state is the size on entry, plus the copies made and dropped of what fills the
// holes, plus an offset that is known here. So the plan records just those copies and drops, and
// between them the highest offset reached. Closures that the block builds and takes apart again,
// such as the branches of a Scott case or the unfoldings of a fixed point, cost nothing to run.
#include "kam/block/plan.h"

#include "lambda/free.h"

// A block ends early past any of these, so that planning stays cheap and always ends.
enum { MOST_SUBSTITUTIONS = 64, MOST_INSTRUCTIONS = 4096, MOST_NODES = 1024 };

// What a register holds in the state at hand, and how a guard finds that.
typedef struct {
  const Cell *cell; // NULL for one that the block makes
  Guard guard;
  int32_t listed_at; // among the guards' cells; 0 if it is not guarded yet
} Witness;

typedef struct {
  const BlockState *state;
  size_t most_guards;
  VECTOR(Witness) witnesses; // by register, if the block may have guards
  Shapes *shapes;
  const Program *program;
  Arena *scratch;
  Cell *input;
  bool stops_at_loops;
  Plan plan;
  const Shape *active;
  ShapeList stack;          // what lies deeper is still on the real stack
  const Term *entered;      // the term that the latest `sub` led to
  const Shape *string_tail; // while the active closure is a cell of the input: the rest of it
  Size offset, highest_offset;
} Planner;

static void emit(Planner *planner, Instruction instruction) {
  PUSH(planner->scratch, planner->plan.instructions, instruction);
}

static const Shape *new_hole(Planner *planner, Registers *listed_in) {
  const BlockState *state = planner->state;
  size_t depth = planner->plan.inputs.count + 1;
  if (planner->most_guards && listed_in == &planner->plan.inputs &&
      depth <= state->stack.count - state->floor)
    PUSH(planner->scratch, planner->witnesses,
         {state->stack.items[state->stack.count - depth], .guard.parent = -(int32_t)depth});
  else if (planner->most_guards)
    PUSH(planner->scratch, planner->witnesses, {0});
  if (listed_in) PUSH(planner->scratch, *listed_in, planner->plan.register_count);
  return shape_hole(planner->scratch, planner->plan.register_count++);
}

// The shape with a new register in each hole, taken from last to first.
static const Shape *instantiate(Planner *planner, const Shape *shape, Registers *registers) {
  if (!shape->term) return new_hole(planner, registers);
  if (!shape->holes) return shape;
  Shape *copy = shape_new(planner->scratch, planner->program, shape->term);
  for (uint32_t i = shape->entries; i--;)
    shape_fill(copy, i, instantiate(planner, shape->env[i], registers));
  return copy;
}

static void reverse(const Shape **items, size_t count) {
  for (size_t i = 0; i < count / 2; i++) {
    const Shape *first = items[i];
    items[i] = items[count - 1 - i];
    items[count - 1 - i] = first;
  }
}

// Makes the cell, which is at that place in the guards' list, the active closure.
static void open_cell(Planner *planner, const Cell *cell, int32_t listed_at, Register hole) {
  Registers fields = {0};
  planner->active = instantiate(planner, shape_of(planner->state, cell), &fields);
  planner->entered = planner->active->term;
  Register *targets = NEW_ARRAY(planner->scratch, Register, fields.count);
  for (uint32_t i = 0; i < fields.count; i++) {
    targets[i] = fields.items[fields.count - 1 - i];
    if (planner->witnesses.items)
      planner->witnesses.items[targets[i]] = (Witness){cell->holes[i], .guard = {listed_at, i, 0}};
  }
  if (listed_at && !fields.count)
    emit(planner, (Instruction){OP_RETAIN, hole, .what.number = -1});
  else
    emit(planner, (Instruction){listed_at ? OP_VISIT : OP_OPEN, hole, .list = targets,
                                .list_length = fields.count});
}

// Goes on through the hole that is active, if a guard can tell what it holds.
static bool pass_guard(Planner *planner) {
  Plan *plan = &planner->plan;
  if (planner->active->term || !planner->witnesses.items) return false;
  Register hole = planner->active->id;
  Witness *witness = &planner->witnesses.items[hole];
  const Shape *shape = witness->cell ? shape_of(planner->state, witness->cell) : NULL;
  if (!shape || !shape->term || shape->is_string || plan->tally.blocks > planner->most_guards ||
      (planner->stops_at_loops && program_loop(planner->program, shape->term)))
    return false;
  if (!witness->listed_at) {
    witness->guard.shape = shape->id;
    PUSH(planner->scratch, plan->guards, witness->guard);
    witness->listed_at = (int32_t)plan->guards.count;
  }
  plan->tally.blocks++;
  open_cell(planner, witness->cell, witness->listed_at, hole);
  return true;
}

static void enter_block(Planner *planner, const Frame *frame, const Shape *shape,
                        const Term *suffix) {
  for (uint32_t i = frame->count; i--;)
    PUSH(planner->scratch, planner->stack,
         instantiate(planner, frame->entries[i], &planner->plan.inputs));
  reverse(planner->stack.items, planner->stack.count);

  planner->entered = shape->term;
  if (shape->is_string) {
    planner->string_tail = new_hole(planner, NULL);
    planner->active = shape_new(planner->scratch, planner->program, suffix ? suffix : shape->term);
    emit(planner, (Instruction){OP_TAIL, .subject = planner->string_tail->id});
    return;
  }
  open_cell(planner, planner->state->active, 0, 0);
}

#define NO_STATE ((Size){INT64_MIN, INT64_MIN})

static void emit_peak(Planner *planner) {
  if (planner->highest_offset.bits != INT64_MIN)
    emit(planner, (Instruction){OP_PEAK, .offset = planner->highest_offset});
  planner->highest_offset = NO_STATE;
}

// The recursion is no deeper than MOST_NODES.
static void emit_for_holes(Planner *planner, Opcode opcode, const Shape *closure) {
  if (!closure->term) {
    emit_peak(planner);
    emit(planner, (Instruction){opcode, .subject = closure->id});
  }
  for (uint32_t i = 0; closure->holes && i < closure->entries; i++)
    emit_for_holes(planner, opcode, closure->env[i]);
}

static const Shape *load_constant(Planner *planner, Cell *cell) {
  const Shape *hole = new_hole(planner, NULL);
  emit(planner, (Instruction){OP_CONSTANT, .subject = hole->id, .what.cell = cell});
  return hole;
}

// (t, e|t)
static const Shape *restrict_to(Planner *planner, const Term *subterm) {
  const Shape *outer = planner->active;
  Shape *closure = shape_new(planner->scratch, planner->program, subterm);
  for (uint32_t i = 0, from = 0; i < closure->entries; i++) {
    while (outer->term->free->index[from] != subterm->free->index[i]) from++;
    shape_fill(closure, i, outer->env[from]);
  }
  return closure;
}

// An entry that both sides of an application use is there twice from now on.
static void copy_shared_entries(Planner *planner, const FreeSet *left, const FreeSet *right) {
  const Shape *active = planner->active;
  for (uint32_t i = 0, l = 0, r = 0; l < left->count && r < right->count; i++) {
    uint32_t index = active->term->free->index[i];
    bool on_left = left->index[l] == index, on_right = right->index[r] == index;
    if (on_left && on_right) emit_for_holes(planner, OP_COPY, active->env[i]);
    l += on_left;
    r += on_right;
  }
}

static unsigned search(Planner *planner) {
  const Shape *active = planner->active;
  const Term *argument = active->term->argument;
  const Shape *function = restrict_to(planner, active->term->function);
  const Shape *pushed = restrict_to(planner, argument);
  copy_shared_entries(planner, function->term->free, argument->free);
  if (argument->kind == TERM_VAR) pushed = pushed->env[0];
  planner->offset =
      size_plus(planner->offset, size_minus(size_plus(function->size, pushed->size), active->size));

  // The input stays in holes, or else each of its positions would need blocks of its own.
  if (planner->string_tail)
    pushed = planner->string_tail;
  else if (argument == planner->program->input)
    pushed = load_constant(planner, planner->input);
  planner->string_tail = NULL;
  PUSH(planner->scratch, planner->stack, pushed);
  planner->active = function;
  return argument->kind == TERM_VAR ? SEA_V : SEA_NV;
}

static const Term *body_of(Planner *planner, const Term *abstraction) {
  return is_folded_symbol(abstraction) ? symbol_body(abstraction, NEW(planner->scratch, Folded))
                                       : term_unfold(abstraction)->body;
}

static unsigned beta(Planner *planner) {
  const Shape *active = planner->active;
  const Shape *argument =
      planner->stack.count ? POP(planner->stack) : new_hole(planner, &planner->plan.inputs);
  Shape *body = shape_new(planner->scratch, planner->program, body_of(planner, active->term));
  uint32_t added = body->entries - active->entries;
  if (added)
    shape_fill(body, 0, argument);
  else
    emit_for_holes(planner, OP_DROP, argument);
  for (uint32_t i = 0; i < active->entries; i++) shape_fill(body, added + i, active->env[i]);
  planner->offset =
      size_plus(planner->offset, size_minus(body->size, size_plus(active->size, argument->size)));
  planner->active = body;
  return added ? BETA_NW : BETA_W;
}

static unsigned substitute(Planner *planner) {
  const Shape *entry = planner->active->env[0];
  planner->offset = size_plus(planner->offset, size_minus(entry->size, planner->active->size));
  planner->active = entry;
  if (entry->term) planner->entered = entry->term;
  return SUB;
}

static void step(Planner *planner) {
  TermKind kind = planner->active->term->kind;
  planner->plan.length.visits += planner->active->term == planner->program->watched;
  planner->plan.tally.calls += program_hint(planner->program, planner->active->term) != NULL;
  size_t tap = program_tap(planner->program, planner->active->term);
  if (tap != NOT_FOUND) emit(planner, (Instruction){OP_TAP, .what.number = (int64_t)tap});
  unsigned rule = kind == TERM_APP   ? search(planner)
                  : kind == TERM_LAM ? beta(planner)
                                     : substitute(planner);
  planner->plan.tally.by_rule[rule]++;
  planner->plan.length.transitions++;
  planner->highest_offset = size_max(planner->highest_offset, planner->offset);
}

static bool may_step(const Planner *planner, const Allowance *allowance) {
  const Plan *plan = &planner->plan;
  const Term *term = planner->active->term;
  if (plan->length.transitions == allowance->length.transitions) return false;
  if (term == planner->program->watched && plan->length.visits == allowance->length.visits)
    return false;
  return term->kind != TERM_LAM || planner->stack.count || plan->inputs.count < allowance->depth;
}

static bool at_loop(const Planner *planner) {
  return planner->stops_at_loops && program_loop(planner->program, planner->active->term);
}

static bool must_stop(const Planner *planner, const Allowance *allowance) {
  const Plan *plan = &planner->plan;
  const Shape *active = planner->active;
  if (!active->term) return true;
  if (allowance && !may_step(planner, allowance)) return true;
  if (planner->string_tail || !plan->length.transitions) return false;
  return at_loop(planner) || plan->tally.by_rule[SUB] >= MOST_SUBSTITUTIONS ||
         plan->instructions.count >= MOST_INSTRUCTIONS || active->nodes >= MOST_NODES;
}

static Register materialise(Planner *planner, const Shape *closure);

// Lists what fills the holes of `layout`, which is a generalisation of `closure`.
static void fill_holes(Planner *planner, const Shape *layout, const Shape *closure,
                       Registers *fillers) {
  if (!layout->term) PUSH(planner->scratch, *fillers, materialise(planner, closure));
  for (uint32_t i = 0; layout->holes && i < layout->entries; i++)
    fill_holes(planner, layout->env[i], closure->env[i], fillers);
}

static Register materialise(Planner *planner, const Shape *closure) {
  if (!closure->term) return closure->id;
  const Shape *layout = layout_for(planner->shapes, planner->scratch, closure);
  if (layout->constant) return load_constant(planner, layout->constant)->id;
  Registers fillers = {0};
  fill_holes(planner, layout, closure, &fillers);
  Register target = planner->plan.register_count++;
  emit(planner, (Instruction){OP_BUILD, target, .what.shape = layout, .list = fillers.items,
                              .list_length = fillers.count});
  return target;
}

static void leave_block(Planner *planner, bool keeps_frame) {
  Plan *plan = &planner->plan;
  ShapeList stack = planner->stack;
  emit_peak(planner);
  if (planner->active->term && term_is_temporary(planner->active->term)) {
    Shape *active = (Shape *)planner->active;
    active->term = term_lasting(active->term);
  }
  emit(planner, (Instruction){OP_ENTER, .subject = materialise(planner, planner->active)});
  Frame *frame = keeps_frame ? frame_for(planner->shapes, planner->scratch, planner->entered, stack)
                             : planner->shapes->empty_frame;
  size_t above = stack.count;
  EACH (entry, stack) {
    if (above-- > frame->count)
      PUSH(planner->scratch, plan->outputs, materialise(planner, *entry));
    else
      fill_holes(planner, frame->entries[frame->count - 1 - above], *entry, &plan->outputs);
  }
  plan->next_frame = frame;
  plan->size_growth = planner->offset;
}

// A guard may show that a register holds a constant. Its size is then known, and it is never freed,
// so all its copies and drops become one RETAIN.
static void fold_constants(Planner *planner) {
  Plan *plan = &planner->plan;
  Instruction **first = NEW_ARRAY(planner->scratch, Instruction *, plan->register_count);
  Size known = {0, 0};
  EACH (instruction, plan->instructions) {
    Opcode opcode = instruction->opcode;
    if (opcode == OP_PEAK) instruction->offset = size_plus(instruction->offset, known);
    if (opcode != OP_COPY && opcode != OP_DROP && opcode != OP_RETAIN) continue;
    Register subject = instruction->subject;
    Witness witness = planner->witnesses.items[subject];
    if (!witness.listed_at || !shape_of(planner->state, witness.cell)->constant) continue;
    if (opcode != OP_RETAIN)
      known = (opcode == OP_COPY ? size_plus : size_minus)(known, witness.cell->size);
    *instruction = (Instruction){OP_RETAIN, subject, .is_needless = true};
    if (!first[subject]) first[subject] = instruction;
    first[subject]->what.number += opcode == OP_COPY ? 1 : -1;
    first[subject]->is_needless = !first[subject]->what.number;
  }
  plan->size_growth = size_plus(plan->size_growth, known);
}

// `suffix`, if the active cell is a string, is the term to take it for.
static Planner plan_from(BlockState *state, Arena *scratch, const Allowance *allowance,
                         size_t most_guards, const Term *suffix) {
  Planner planner = {state,
                     most_guards,
                     {0},
                     &state->shapes,
                     state->shapes.program,
                     scratch,
                     state->input.whole,
                     state->stops_at_loops,
                     .plan.tally.blocks = 1,
                     .highest_offset = NO_STATE};
  enter_block(&planner, state->frame, shape_of(state, state->active), suffix);
  do
    while (!must_stop(&planner, allowance)) step(&planner);
  while (pass_guard(&planner));
  return planner;
}

Plan plan_block(BlockState *state, Arena *scratch, const Allowance *allowance, size_t most_guards) {
  Planner planner = plan_from(state, scratch, allowance, most_guards, NULL);
  // A state inside a cell of the input shows which suffix that is.
  if (planner.string_tail && !state->is_trial)
    planner = plan_from(state, scratch, allowance, 0, input_term(&state->input, state->active));
  // A round is tried on whole closures.
  leave_block(&planner, !allowance && !at_loop(&planner));
  if (planner.plan.guards.count) fold_constants(&planner);
  return planner.plan;
}
