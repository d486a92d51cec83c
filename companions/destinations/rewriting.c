#include "companions/destinations/rewriting.h"

#include "companions/descent.h"

Expr *new_expr(Rewriter *rewriter, LdForm form, Expr *first, Expr *second) {
  Expr *e = NEW(rewriter->arena, Expr);
  *e = (Expr){form, .parts = {first, second}};
  return e;
}

Expr *numbered_expr(Rewriter *rewriter, LdForm form, uint64_t number) {
  Expr *e = new_expr(rewriter, form, NULL, NULL);
  e->number = number;
  return e;
}

Expr *with_part(Rewriter *rewriter, const Expr *e, size_t part, Expr *replacement) {
  Expr *copy = arena_copy(rewriter->arena, e, 1, sizeof *e);
  copy->parts[part] = replacement;
  return copy;
}

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  Expr *e;
  size_t part;
};

struct Job {
  Arena *arena;
  Rewriter *rewriter;
  VECTOR(Frame) frames;
  Expr *result;
  // What stands for the node, if its parts are not to be looked at; or else NULL.
  Expr *(*visit)(Job *job, Expr *e);
  const char *name; // of a variable, whose other binders hide it
  uint64_t hole, *fresh;
  Expr *value;
  Map new_names;
};

static bool hides(const Binder *binder, const char *name) { return binder && binder->name == name; }

static void rewrite_node(Job *job, Frame *f) {
  RESUMABLE {
    if (!job->rewriter->effort_left--) longjmp(job->rewriter->on_exhaustion, 1);
    Expr *replacement = job->visit(job, f->e);
    if (replacement) RETURN(replacement);
    for (; f->part < LENGTH(f->e->parts) && f->e->parts[f->part]; f->part++) {
      if (hides(first_binder_over(f->e, f->part), job->name) ||
          hides(second_binder_over(f->e, f->part), job->name))
        continue;
      CALL(rewrite_node, .e = f->e->parts[f->part]);
      if (job->result != f->e->parts[f->part])
        f->e = with_part(job->rewriter, f->e, f->part, job->result);
    }
    RETURN(f->e);
  }
}

static Expr *rewrite(Job *job, Expr *e) {
  job->arena = job->rewriter->arena;
  DESCEND(job, rewrite_node, .e = e);
  arena_release(job->arena, job->frames.items);
  job->frames = (__typeof__(job->frames)){0};
  return job->result;
}

static Expr *find_computation(Job *job, Expr *e) {
  if (job->value || e->is_closed) return e;
  if (is_constructor(e->form)) return NULL;
  if (e->form == FORM_NAME || (e->form > FORM_LAMBDA && e->form < FORM_HOLE)) job->value = e;
  return e;
}

bool is_closed_value(Rewriter *rewriter, Expr *e) {
  Job job = {.rewriter = rewriter, .visit = find_computation};
  rewrite(&job, e);
  return !job.value;
}

static Expr *replace_variable(Job *job, Expr *e) {
  return e->is_closed ? e : e->form == FORM_NAME && e->name == job->name ? job->value : NULL;
}

// The mark keeps a later binder from capturing a definition's name in the value.
Expr *with_variable_replaced(Rewriter *rewriter, Expr *u, const Binder *x, Expr *v) {
  Expr *marked = with_part(rewriter, v, 0, v->parts[0]);
  marked->is_closed = true;
  return rewrite(
      &(Job){.rewriter = rewriter, .visit = replace_variable, .name = x->name, .value = marked}, u);
}

// An inner ampar binds its own holes, and a function has holes only in such ampars.
static bool binds_its_holes(const Expr *e) {
  return e->form == FORM_AMPAR || e->form == FORM_LAMBDA;
}

static Expr *name_afresh(Job *job, Expr *e) {
  if (e->form == FORM_HOLE)
    *map_slot(&job->new_names, &e->number, sizeof e->number) =
        numbered_expr(job->rewriter, FORM_HOLE, ++*job->fresh);
  return binds_its_holes(e) ? e : NULL;
}

static Expr *use_new_name(Job *job, Expr *e) {
  const Expr *hole = e->form == FORM_HOLE || e->form == FORM_DESTINATION
                         ? map_get(&job->new_names, &e->number, sizeof e->number)
                         : NULL;
  return hole ? numbered_expr(job->rewriter, e->form, hole->number) : NULL;
}

// No inner ampar binds one of these names too, since they were all new when it was last opened.
Expr *renamed(Rewriter *rewriter, Expr *ampar, uint64_t *fresh) {
  Arena *scratch = arena_child(rewriter->arena);
  Job job = {.rewriter = rewriter, .visit = name_afresh, .new_names.arena = scratch};
  job.fresh = fresh;
  rewrite(&job, ampar->parts[0]);
  job.visit = use_new_name;
  ampar = rewrite(&job, ampar);
  arena_free(scratch);
  return ampar;
}

static Expr *replace_hole(Job *job, Expr *e) {
  return e->form == FORM_HOLE && (!job->hole || e->number == job->hole) ? job->value
         : binds_its_holes(e)                                           ? e
                                                                        : NULL;
}

Expr *with_hole_filled(Rewriter *rewriter, Expr *structure, uint64_t h, Expr *v) {
  return rewrite(&(Job){.rewriter = rewriter, .visit = replace_hole, .hole = h, .value = v},
                 structure);
}

// Names count from 1, and 0 stands for any.
bool has_holes(Rewriter *rewriter, Expr *structure) {
  return with_hole_filled(rewriter, structure, 0, new_expr(rewriter, FORM_UNIT, NULL, NULL)) !=
         structure;
}
