// A value is printed by its type X: as a decimal count if X = 1 + X, as a list if X = 1 + A * X,
// and otherwise by its constructors.
#include "companions/descent.h"
#include "companions/destinations/outcome.h"

#include <inttypes.h>

typedef enum { AS_ITSELF = 1, AS_COUNT, AS_LIST } Style;

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  View view;
  const LdType *type; // unfolded
  bool is_argument;
};

struct Job {
  Arena *arena;
  VECTOR(Frame) frames;
  bool result;
  Types *types;
  LdRun *run;
  Map styles; // by type
  Map counts; // by what an Inr holds
  VECTOR(const void *) uncounted;
  Text out;
};

static void value(Job *job, Frame *f);

#define PRINT(part_view, part_type, argument)                                                      \
  CALL(value, .view = (part_view), .type = unfold_type(job->types, part_type),                     \
       .is_argument = (argument))

static Style style_of(Job *job, const LdType *type) {
  if (type->former != LD_SUM || unfold_type(job->types, type->left)->former != LD_ONE)
    return AS_ITSELF;
  void **known = map_pointer_slot(&job->styles, type);
  const LdType *rest = unfold_type(job->types, type->right);
  if (!*known)
    *known = box_index(types_equal(job->types, rest, type) ? AS_COUNT
                       : rest->former == LD_PRODUCT && types_equal(job->types, rest->right, type)
                           ? AS_LIST
                           : AS_ITSELF);
  return (Style)unbox_index(*known);
}

static bool is_right(View sum) {
  return sum.form == FORM_NUMERAL ? sum.number : sum.form == FORM_INR;
}

// A hole has only holes for parts, so that the printing comes to an end.
static View part(Job *job, View view, size_t number) {
  if (view.form == FORM_NUMERAL)
    return (View){.form = view.number ? FORM_NUMERAL : FORM_UNIT, .number = view.number - 1};
  View found = view.form == FORM_HOLE ? view : job->run->view(view.parts[number]);
  if (found.form == FORM_HOLE) job->run->stuck = READS_A_HOLE;
  return found;
}

// Counts often share their predecessors, so each is worked out once.
static void count(Job *job, Frame *f) {
  const uint64_t *known = NULL;
  for (; f->view.form == FORM_INR && !(known = map_pointer_get(&job->counts, f->view.parts[0]));
       f->view = part(job, f->view, 0))
    PUSH(job->arena, job->uncounted, f->view.parts[0]);
  uint64_t total = known ? *known : f->view.number;
  while (job->uncounted.count)
    *map_pointer_slot(&job->counts, POP(job->uncounted)) =
        arena_copy(job->arena, &(uint64_t){++total}, 1, sizeof total);
  text_format(&job->out, "%" PRIu64, total);
  RETURN(true);
}

static void list(Job *job, Frame *f) {
  RESUMABLE {
    text_add(&job->out, "[");
    while (is_right(f->view)) {
      f->view = part(job, f->view, 0);
      PRINT(part(job, f->view, 0), unfold_type(job->types, f->type->right)->left, false);
      f->view = part(job, f->view, 1);
      text_add(&job->out, is_right(f->view) ? ", " : "");
    }
    text_add(&job->out, "]");
    RETURN(true);
  }
}

static void pair(Job *job, Frame *f) {
  RESUMABLE {
    text_add(&job->out, "(");
    PRINT(part(job, f->view, 0), f->type->left, false);
    text_add(&job->out, ", ");
    PRINT(part(job, f->view, 1), f->type->right, false);
    text_add(&job->out, ")");
    RETURN(true);
  }
}

// Inl v, Inr v or E m v
static void prefixed(Job *job, Frame *f) {
  bool is_sum = f->type->former == LD_SUM;
  RESUMABLE {
    text_format(&job->out, "%s%s%s ", f->is_argument ? "(" : "",
                !is_sum             ? "E"
                : is_right(f->view) ? "Inr"
                                    : "Inl",
                is_sum ? "" : mode_text(job->arena, f->type->mode));
    PRINT(part(job, f->view, 0), is_sum && is_right(f->view) ? f->type->right : f->type->left,
          true);
    text_add(&job->out, f->is_argument ? ")" : "");
    RETURN(true);
  }
}

static void value(Job *job, Frame *f) {
  Former former = f->type->former;
  Style style = style_of(job, f->type);
  if (f->view.form == FORM_HOLE) job->run->stuck = READS_A_HOLE;
  if (job->run->stuck) RETURN(false);
  f->rule = style == AS_COUNT                              ? count
            : style == AS_LIST                             ? list
            : former == LD_PRODUCT                         ? pair
            : former == LD_SUM || former == LD_EXPONENTIAL ? prefixed
                                                           : NULL;
  if (f->rule) return;
  text_add(&job->out, former == LD_ONE ? "()" : former == LD_FUNCTION ? "<fun>" : "<ampar>");
  RETURN(true);
}

const char *value_text(Arena *arena, LdFile *file, LdRun *run) {
  Arena *scratch = arena_child(arena);
  Job job = {scratch,
             .types = &file->types,
             .run = run,
             .styles.arena = scratch,
             .counts.arena = scratch,
             .out.arena = arena};
  DESCEND(&job, value, .view = run->view(run->value),
          .type = unfold_type(&file->types, file->main->type));
  arena_free(scratch);
  return run->stuck ? NULL : job.out.items;
}
