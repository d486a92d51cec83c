// Finds each name's binder or definition, gives each variable a slot in its function's activation,
// and notes which variables some run may use twice. None of that needs types.
#include "companions/descent.h"
#include "companions/destinations/syntax.h"
#include "support/diagnostic.h"

// Where a variable is within one function: its own, or one further in that has captured it.
typedef struct Home {
  size_t depth, slot;
  struct Home *outer;
} Home;

typedef struct Variable {
  Binder *binder;
  struct Variable *hidden;
  Home *home;      // the innermost so far
  size_t last_use; // counting all uses in the text from 1
} Variable;

typedef struct {
  Layout *layout;
  VECTOR(Variable *) captured;
} Function;

// The uses after `from`, up to and with `to`.
typedef struct {
  size_t from, to;
} Stretch;

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  Expr *e;
  size_t part, uses_before;
};

struct Job {
  Arena *arena;
  LdFile *file;
  VECTOR(Frame) frames;
  bool result;
  Map definitions, variables; // by name
  Strings names;              // of the definitions
  VECTOR(Function) functions;
  size_t uses;
  VECTOR(Stretch) other_branches; // the first branch of each case whose second this is in
};

static Home *home_in(Job *job, size_t depth, Home *outer) {
  Home home = {depth, job->functions.items[depth].layout->slots++, outer};
  return arena_copy(job->arena, &home, 1, sizeof home);
}

static void enter_scope(Job *job, Binder *binder) {
  if (!binder) return;
  Variable variable = {binder, map_pointer_get(&job->variables, binder->name),
                       home_in(job, job->functions.count - 1, NULL), 0};
  binder->slot = variable.home->slot;
  *map_pointer_slot(&job->variables, binder->name) =
      arena_copy(job->arena, &variable, 1, sizeof variable);
}

static void leave_scope(Job *job, const Binder *binder) {
  if (!binder) return;
  void **slot = map_pointer_slot(&job->variables, binder->name);
  *slot = ((Variable *)*slot)->hidden;
}

static bool is_in_other_branch(const Job *job, size_t use) {
  size_t low = 0, high = job->other_branches.count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (job->other_branches.items[middle].to < use)
      low = middle + 1;
    else
      high = middle;
  }
  return low < job->other_branches.count && job->other_branches.items[low].from < use;
}

// If each use is in another branch than the one before it, then no run comes to two of them.
static void use_variable(Job *job, Expr *e, Variable *variable) {
  if (variable->last_use && !is_in_other_branch(job, variable->last_use))
    variable->binder->is_duplicated = true;
  variable->last_use = ++job->uses;
  while (variable->home->depth + 1 < job->functions.count) {
    Function *function = &job->functions.items[variable->home->depth + 1];
    variable->home = home_in(job, variable->home->depth + 1, variable->home);
    PUSH(job->file->arena, function->layout->captures,
         {variable->home->outer->slot, variable->home->slot});
    PUSH(job->arena, function->captured, variable);
  }
  e->binder = variable->binder;
  e->slot = variable->home->slot;
}

static void resolve_name(Job *job, Expr *e) {
  Variable *variable = map_pointer_get(&job->variables, e->name);
  if (variable)
    use_variable(job, e, variable);
  else if (!(e->definition = map_pointer_get(&job->definitions, e->name)))
    error_at(job->arena, e->place, "no variable or definition is named '%s'%s", e->name,
             suggestion(job->arena, e->name, job->names.items, job->names.count));
}

static Layout *enter_function(Job *job) {
  PUSH(job->arena, job->functions, {.layout = NEW(job->file->arena, Layout)});
  return TOP(job->functions).layout;
}

static void leave_function(Job *job) {
  Function function = POP(job->functions);
  EACH (variable, function.captured) (*variable)->home = (*variable)->home->outer;
}

static bool is_value(const Expr *e) {
  if (!is_constructor(e->form)) return e->form <= FORM_LAMBDA && !e->definition;
  return (!e->parts[0] || e->parts[0]->is_value) && (!e->parts[1] || e->parts[1]->is_value);
}

static void resolve(Job *job, Frame *f) {
  Expr *e = f->e;
  RESUMABLE {
    if (e->form == FORM_NAME) resolve_name(job, e);
    if (e->form == FORM_LAMBDA) e->layout = enter_function(job);
    if (e->form == FORM_CASE_PAIR && e->x->name == e->y->name)
      error_at(job->arena, e->y->place, "this pattern binds '%s' twice", e->y->name);
    for (; f->part < LENGTH(e->parts) && e->parts[f->part]; f->part++) {
      if (f->part == 2) PUSH(job->arena, job->other_branches, {f->uses_before, job->uses});
      f->uses_before = job->uses;
      enter_scope(job, first_binder_over(e, f->part));
      enter_scope(job, second_binder_over(e, f->part));
      CALL(resolve, .e = e->parts[f->part]);
      leave_scope(job, second_binder_over(e, f->part));
      leave_scope(job, first_binder_over(e, f->part));
    }
    job->other_branches.count -= e->form == FORM_CASE_SUM;
    if (e->form == FORM_LAMBDA) leave_function(job);
    RETURN(e->is_value = is_value(e));
  }
}

void resolve_scopes(LdFile *file) {
  Arena *scratch = arena_child(file->arena);
  Job job = {scratch, file, .definitions.arena = scratch, .variables.arena = scratch};
  EACH (each, file->definitions) {
    const LdDefinition *defined = *each;
    void **slot = map_pointer_slot(&job.definitions, defined->name);
    if (*slot)
      error_at(scratch, defined->place, "there is another definition named '%s'", defined->name);
    *slot = *each;
    PUSH(scratch, job.names, defined->name);
    if (equal(defined->name, "main")) file->main = defined;
  }
  EACH (defined, file->definitions) {
    const Layout *layout = enter_function(&job);
    DESCEND(&job, resolve, .e = (*defined)->body);
    leave_function(&job);
    (*defined)->slots = layout->slots;
  }
  if (!file->main)
    error_at(scratch, (Place){.source = file->source}, "there is no definition of 'main'");
  else if (file->main->parameters.count)
    error_at(scratch, file->main->place, "'main' cannot have type parameters");
  arena_free(scratch);
}
