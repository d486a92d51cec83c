// The typing rules, one function each. A rule checks its term against `f->wanted`, or infers the
// type if that is NULL, and returns the type with the term's usage. Ω is any context whose
// multiplicities are all ω; usage.c allows for it where a variable leaves its scope.
#include "companions/descent.h"
#include "companions/destinations/usage.h"
#include "support/diagnostic.h"

enum { SHOWN_TYPE = 120 };

typedef struct {
  const LdType *type;
  Usage usage;
} Judgement;

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  const Expr *e;
  const LdType *wanted;
  const Annotation *annotation; // the next to check against
  Judgement first, second;      // of its premises so far
};

struct Job {
  Arena *arena;
  Types *types;
  VECTOR(Frame) frames;
  Judgement result;
  const LdDefinition *definition;
  VECTOR(Local) locals;
  Map levels; // by binder
};

static void judge(Job *job, Frame *f);

#define PREMISE(part, type)                                                                        \
  CALL(judge, .e = f->e->parts[part], .wanted = (type), .annotation = f->e->parts[part]->annotation)
#define INFER(part) PREMISE(part, NULL)
#define CONCLUDE(type, usage) RETURN(conclusion(job, f, type, usage))
#define PLUS(a, b) usage_plus(job->arena, a, b)
#define NEW_TYPE(...) TYPE(job->types, __VA_ARGS__)
#define REFUSE(e, ...) fail(job->arena, STATUS_CHECK_FAILED, (e)->place, __VA_ARGS__)
#define SHOWN(type) ld_type_text(job->arena, type, SHOWN_TYPE)

static void require_equal(Job *job, const Expr *e, const LdType *found, const LdType *wanted) {
  if (!types_equal(job->types, found, wanted))
    REFUSE(e, "this has the type %s, where %s is needed", SHOWN(found), SHOWN(wanted));
}

static Judgement conclusion(Job *job, const Frame *f, const LdType *type, Usage usage) {
  if (f->wanted) require_equal(job, f->e, type, f->wanted);
  return (Judgement){type, usage};
}

static const char *const former_names[] = {[LD_ONE] = "the unit",
                                           [LD_SUM] = "a sum",
                                           [LD_PRODUCT] = "a pair",
                                           [LD_AMPAR] = "an ampar",
                                           [LD_FUNCTION] = "a function",
                                           [LD_EXPONENTIAL] = "an exponential",
                                           [LD_DESTINATION] = "a destination"};

// The unfolded type of a part that is taken apart.
static const LdType *eliminated(Job *job, const Expr *e, const LdType *type, Former former) {
  const LdType *shape = unfold_type(job->types, type);
  if (shape->former != former)
    REFUSE(e, "this has the type %s, where %s is needed", SHOWN(type), former_names[former]);
  return shape;
}

// The unfolded type that a term which makes such a value is checked against; or NULL.
static const LdType *introduced(Job *job, const Frame *f, Former former) {
  const LdType *shape = f->wanted ? unfold_type(job->types, f->wanted) : NULL;
  if (shape && shape->former != former)
    REFUSE(f->e, "this is %s, where the type %s is needed", former_names[former], SHOWN(f->wanted));
  return shape;
}

static const LdType *introduced_only_checked(Job *job, const Frame *f, Former former) {
  if (!f->wanted)
    REFUSE(f->e, "the type of this cannot be inferred here; write it as (term : type)");
  return introduced(job, f, former);
}

static void require_mode(Job *job, const Expr *e, Mode written, const LdType *type) {
  if (!modes_equal(written, type->mode))
    REFUSE(e, "this has the mode %s, and needs %s for the type %s", mode_text(job->arena, written),
           mode_text(job->arena, type->mode), SHOWN(type));
}

static void assume(Job *job, const Binder *binder, Mode mode, const LdType *type) {
  *map_pointer_slot(&job->levels, binder) = box_index(job->locals.count);
  PUSH(job->arena, job->locals,
       {binder, job->locals.count, mode, type,
        unfold_type(job->types, type)->former == LD_DESTINATION});
}

// The latest premise's usage, without the latest variable.
static Usage discharge(Job *job) {
  return job->result.usage = usage_without(job->arena, job->result.usage, &POP(job->locals));
}

// ---- The λ-calculus

// I ≤ m  ⟹  Ω, x :m T ⊢ x : T.  A definition needs no context.
static void name(Job *job, Frame *f) {
  const Expr *e = f->e;
  size_t given = 0, taken = e->definition ? e->definition->parameters.count : 0;
  for (const LdType *list = e->type_arguments; list; list = list->right) given++;
  if (given != taken)
    REFUSE(e, "'%s' takes %s after @, and has %zu here", e->name,
           counted(job->arena, taken, "type"), given);
  if (e->definition)
    CONCLUDE(
        instantiate(job->types, e->definition->type, e->definition->parameters, e->type_arguments),
        (Usage){0});
  const Local *local = &job->locals.items[unbox_index(map_pointer_get(&job->levels, e->binder))];
  CONCLUDE(local->type, usage_of_variable(job->arena, local->level, e));
}

// Γ, x :m T ⊢ u : U  ⟹  Γ ⊢ \x m -> u : T ->m U
static void lambda(Job *job, Frame *f) {
  const LdType *function = introduced_only_checked(job, f, LD_FUNCTION);
  RESUMABLE {
    require_mode(job, f->e, f->e->mode, function);
    assume(job, f->e->x, function->mode, function->left);
    PREMISE(0, function->right);
    CONCLUDE(f->wanted, discharge(job));
  }
}

// Γ1 ⊢ t : T    Γ2 ⊢ f : T ->m U  ⟹  m·Γ1 + Γ2 ⊢ f t : U
static void apply(Job *job, Frame *f) {
  RESUMABLE {
    INFER(1);
    f->first = job->result;
    f->first.type = eliminated(job, f->e->parts[1], f->first.type, LD_FUNCTION);
    PREMISE(0, f->first.type->left);
    CONCLUDE(f->first.type->right,
             PLUS(usage_times(f->first.type->mode, job->result.usage), f->first.usage));
  }
}

// Γ1 ⊢ t : T    Γ2, x :m T ⊢ u : U  ⟹  m·Γ1 + Γ2 ⊢ let m x = t in u : U
static void let(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    f->first = job->result;
    assume(job, f->e->x, f->e->mode, f->first.type);
    PREMISE(1, f->wanted);
    CONCLUDE(job->result.type, PLUS(usage_times(f->e->mode, f->first.usage), discharge(job)));
  }
}

// ---- Constructors

// Ω ⊢ () : 1
static void unit(Job *job, Frame *f) { CONCLUDE(NEW_TYPE(ONE, .name = NULL), (Usage){0}); }

// n is Inr, n times, of Inl (). Once the types repeat, whole rounds are left out.
static void numeral(Job *job, Frame *f) {
  const LdType *sum = introduced_only_checked(job, f, LD_SUM);
  Arena *scratch = arena_child(job->arena);
  Map left_at = {.arena = scratch};
  for (uint64_t left = f->e->number; left && sum->former == LD_SUM; left--) {
    uint64_t **earlier = (uint64_t **)map_pointer_slot(&left_at, sum);
    if (*earlier && **earlier > left && !(left %= **earlier - left)) break;
    *earlier = arena_copy(scratch, &left, 1, sizeof left);
    sum = unfold_type(job->types, sum->right);
  }
  arena_free(scratch);
  if (sum->former != LD_SUM || unfold_type(job->types, sum->left)->former != LD_ONE)
    REFUSE(f->e, "this numeral is no value of the type %s", SHOWN(f->wanted));
  CONCLUDE(f->wanted, (Usage){0});
}

// Γ ⊢ t : T1  ⟹  Γ ⊢ Inl t : T1 + T2,  and Inr alike
static void injection(Job *job, Frame *f) {
  const LdType *sum = introduced_only_checked(job, f, LD_SUM);
  RESUMABLE {
    PREMISE(0, f->e->form == FORM_INL ? sum->left : sum->right);
    CONCLUDE(f->wanted, job->result.usage);
  }
}

// Γ1 ⊢ t1 : T1    Γ2 ⊢ t2 : T2  ⟹  Γ1 + Γ2 ⊢ (t1, t2) : T1 * T2
static void pair(Job *job, Frame *f) {
  const LdType *product = introduced(job, f, LD_PRODUCT);
  RESUMABLE {
    PREMISE(0, product ? product->left : NULL);
    f->first = job->result;
    PREMISE(1, product ? product->right : NULL);
    CONCLUDE(product ? f->wanted
                     : NEW_TYPE(PRODUCT, .left = f->first.type, .right = job->result.type),
             PLUS(f->first.usage, job->result.usage));
  }
}

// Γ ⊢ t : T  ⟹  m·Γ + Ω ⊢ E m t : !m T
static void exponential(Job *job, Frame *f) {
  const LdType *wanted = introduced(job, f, LD_EXPONENTIAL);
  RESUMABLE {
    if (wanted) require_mode(job, f->e, f->e->mode, wanted);
    PREMISE(0, wanted ? wanted->left : NULL);
    CONCLUDE(NEW_TYPE(EXPONENTIAL, .mode = f->e->mode, .left = job->result.type),
             usage_times(f->e->mode, job->result.usage));
  }
}

// ---- Patterns

// Γ1 ⊢ t : 1    Γ2 ⊢ u : U  ⟹  Γ1 + Γ2 ⊢ t ; u : U
static void then(Job *job, Frame *f) {
  RESUMABLE {
    PREMISE(0, NEW_TYPE(ONE, .name = NULL));
    f->first = job->result;
    PREMISE(1, f->wanted);
    CONCLUDE(job->result.type, PLUS(f->first.usage, job->result.usage));
  }
}

// Keeps the premise for the scrutinee, as m·Γ1 and its unfolded type.
static const LdType *scrutinised(Job *job, Frame *f, Former former) {
  f->first = (Judgement){eliminated(job, f->e->parts[0], job->result.type, former),
                         usage_times(f->e->mode, job->result.usage)};
  return f->first.type;
}

// Γ1 ⊢ t : T1 + T2    Γ2, xi :m Ti ⊢ ui : U
//   ⟹  m·Γ1 + Γ2 ⊢ case m t of {Inl x1 -> u1, Inr x2 -> u2} : U
static void case_sum(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    assume(job, f->e->x, f->e->mode, scrutinised(job, f, LD_SUM)->left);
    PREMISE(1, f->wanted);
    f->second = (Judgement){job->result.type, discharge(job)};
    assume(job, f->e->y, f->e->mode, f->first.type->right);
    PREMISE(2, f->second.type);
    CONCLUDE(f->second.type,
             PLUS(f->first.usage, usage_either(job->arena, f->second.usage, discharge(job))));
  }
}

// Γ1 ⊢ t : T1 * T2    Γ2, x1 :m T1, x2 :m T2 ⊢ u : U  ⟹  m·Γ1 + Γ2 ⊢ case m t of (x1, x2) -> u : U
static void case_pair(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    assume(job, f->e->x, f->e->mode, scrutinised(job, f, LD_PRODUCT)->left);
    assume(job, f->e->y, f->e->mode, f->first.type->right);
    PREMISE(1, f->wanted);
    discharge(job);
    CONCLUDE(job->result.type, PLUS(f->first.usage, discharge(job)));
  }
}

// Γ1 ⊢ t : !n T    Γ2, x :m·n T ⊢ u : U  ⟹  m·Γ1 + Γ2 ⊢ case m t of E n x -> u : U
static void case_exponential(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    require_mode(job, f->e, f->e->pattern_mode, scrutinised(job, f, LD_EXPONENTIAL));
    assume(job, f->e->x, mode_times(f->e->mode, f->e->pattern_mode), f->first.type->left);
    PREMISE(1, f->wanted);
    CONCLUDE(job->result.type, PLUS(f->first.usage, discharge(job)));
  }
}

// ---- Ampars

static const LdType *empty_ampar(Job *job, const LdType *structure) {
  return NEW_TYPE(AMPAR, .left = structure, .right = NEW_TYPE(DESTINATION, .left = structure));
}

// Ω ⊢ alloc : T >< [T]
static void alloc(Job *job, Frame *f) {
  CONCLUDE(empty_ampar(job, introduced_only_checked(job, f, LD_AMPAR)->left), (Usage){0});
}

// Γ1 ⊢ t : S >< T    ↑·Γ2, x :I T ⊢ u : U  ⟹  Γ1 + Γ2 ⊢ map t with x -> u : S >< U
static void map(Job *job, Frame *f) {
  const LdType *wanted = introduced(job, f, LD_AMPAR);
  const Expr *ampar = f->e->parts[0];
  RESUMABLE {
    PREMISE(0, wanted && ampar->form == FORM_ALLOC && !ampar->annotation
                   ? empty_ampar(job, wanted->left)
                   : NULL);
    assume(job, f->e->x, MODE_I, scrutinised(job, f, LD_AMPAR)->right);
    PREMISE(1, wanted ? wanted->right : NULL);
    CONCLUDE(NEW_TYPE(AMPAR, .left = f->first.type->left, .right = job->result.type),
             PLUS(f->first.usage, usage_outside_map(discharge(job))));
  }
}

// Γ ⊢ t : S  ⟹  Γ ⊢ to t : S >< 1
static void to(Job *job, Frame *f) {
  const LdType *wanted = introduced(job, f, LD_AMPAR);
  RESUMABLE {
    PREMISE(0, wanted ? wanted->left : NULL);
    CONCLUDE(NEW_TYPE(AMPAR, .left = job->result.type, .right = NEW_TYPE(ONE, .name = NULL)),
             job->result.usage);
  }
}

// Γ ⊢ t : S >< !{1 inf} T  ⟹  Γ ⊢ from t : S * !{1 inf} T
static void from(Job *job, Frame *f) {
  const LdType *wanted = introduced(job, f, LD_PRODUCT);
  RESUMABLE {
    PREMISE(0, wanted ? NEW_TYPE(AMPAR, .left = wanted->left, .right = wanted->right) : NULL);
    const LdType *ampar = scrutinised(job, f, LD_AMPAR),
                 *right = unfold_type(job->types, ampar->right);
    if (right->former != LD_EXPONENTIAL || !modes_equal(right->mode, MODE_AGELESS))
      REFUSE(f->e,
             "`from` needs an ampar whose right side is !{1 inf} T, which can hold no "
             "destination, and this one's is %s",
             SHOWN(ampar->right));
    CONCLUDE(NEW_TYPE(PRODUCT, .left = ampar->left, .right = ampar->right), f->first.usage);
  }
}

// Γ ⊢ t : S >< 1  ⟹  Γ ⊢ from' t : S
static void from_prime(Job *job, Frame *f) {
  const LdType *one = NEW_TYPE(ONE, .name = NULL);
  RESUMABLE {
    PREMISE(0, f->wanted ? NEW_TYPE(AMPAR, .left = f->wanted, .right = one) : NULL);
    const LdType *ampar = scrutinised(job, f, LD_AMPAR);
    require_equal(job, f->e->parts[0], ampar, NEW_TYPE(AMPAR, .left = ampar->left, .right = one));
    CONCLUDE(ampar->left, f->first.usage);
  }
}

// ---- Fills

static const LdType *destination(Job *job, Mode mode, const LdType *type) {
  return NEW_TYPE(DESTINATION, .mode = mode, .left = type);
}

// Keeps the premise Γ1 ⊢ t : [n T], and returns [n T].
static const LdType *filled(Job *job, Frame *f) {
  f->first = job->result;
  return f->first.type = eliminated(job, f->e->parts[0], job->result.type, LD_DESTINATION);
}

static const LdType *hole_for(Job *job, Frame *f, Former former) {
  const LdType *hole = unfold_type(job->types, filled(job, f)->left);
  if (hole->former != former)
    REFUSE(f->e, "this fills in %s, and the destination has the type %s", former_names[former],
           SHOWN(f->first.type));
  return hole;
}

// Γ ⊢ t : [n 1]        ⟹  Γ ⊢ t <| () : 1
// Γ ⊢ t : [n T1 + T2]  ⟹  Γ ⊢ t <| Inl : [n T1],  and Inr alike
// Γ ⊢ t : [n T1 * T2]  ⟹  Γ ⊢ t <| (,) : [n T1] * [n T2]
// Γ ⊢ t : [n !m T]     ⟹  Γ ⊢ t <| E m : [m·n T]
static const LdType *after_hollow_fill(Job *job, Frame *f) {
  LdForm form = f->e->form;
  const LdType *hole = hole_for(job, f,
                                form == FORM_FILL_UNIT          ? LD_ONE
                                : form == FORM_FILL_PAIR        ? LD_PRODUCT
                                : form == FORM_FILL_EXPONENTIAL ? LD_EXPONENTIAL
                                                                : LD_SUM);
  Mode n = f->first.type->mode;
  switch (form) {
  case FORM_FILL_UNIT: return hole;
  case FORM_FILL_INL: return destination(job, n, hole->left);
  case FORM_FILL_INR: return destination(job, n, hole->right);
  case FORM_FILL_PAIR:
    return NEW_TYPE(PRODUCT, .left = destination(job, n, hole->left),
                    .right = destination(job, n, hole->right));
  default:
    require_mode(job, f->e, f->e->mode, hole);
    return destination(job, mode_times(hole->mode, n), hole->left);
  }
}

static void fill_hollow(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    const LdType *type = after_hollow_fill(job, f);
    CONCLUDE(type, f->first.usage);
  }
}

// Γ1 ⊢ t : [n T]    Γ2 ⊢ u : T  ⟹  Γ1 + (↑·n)·Γ2 ⊢ t <- u : 1,  and t <| (\x m -> u) alike
static void fill_leaf(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    filled(job, f);
    PREMISE(1, f->first.type->left);
    CONCLUDE(NEW_TYPE(ONE, .name = NULL),
             PLUS(f->first.usage,
                  usage_times(mode_times(MODE_UP, f->first.type->mode), job->result.usage)));
  }
}

// Γ1 ⊢ t : [I S]    Γ2 ⊢ u : S >< T  ⟹  Γ1 + ↑·Γ2 ⊢ t <. u : T
static void fill_ampar(Job *job, Frame *f) {
  RESUMABLE {
    INFER(0);
    require_equal(job, f->e->parts[0], job->result.type,
                  destination(job, MODE_I, filled(job, f)->left));
    PREMISE(1, f->wanted ? NEW_TYPE(AMPAR, .left = f->first.type->left, .right = f->wanted) : NULL);
    const LdType *ampar = eliminated(job, f->e->parts[1], job->result.type, LD_AMPAR);
    require_equal(job, f->e->parts[1], ampar,
                  NEW_TYPE(AMPAR, .left = f->first.type->left, .right = ampar->right));
    CONCLUDE(ampar->right, PLUS(f->first.usage, usage_times(MODE_UP, job->result.usage)));
  }
}

// ---- The whole

// Γ ⊢ t : T  ⟹  Γ ⊢ (t : T) : T
static void annotated(Job *job, Frame *f) {
  RESUMABLE {
    CALL(judge, .e = f->e, .wanted = f->annotation->type, .annotation = f->annotation->inner);
    CONCLUDE(f->annotation->type, job->result.usage);
  }
}

static void judge(Job *job, Frame *f) {
  // clang-format off
  static void (*const rules[FORM_COUNT])(Job *, Frame *) = {
      [FORM_NAME] = name, [FORM_LAMBDA] = lambda, [FORM_APPLY] = apply, [FORM_LET] = let,
      [FORM_UNIT] = unit, [FORM_NUMERAL] = numeral, [FORM_INL] = injection, [FORM_INR] = injection,
      [FORM_PAIR] = pair, [FORM_EXPONENTIAL] = exponential,
      [FORM_THEN] = then, [FORM_CASE_SUM] = case_sum, [FORM_CASE_PAIR] = case_pair,
      [FORM_CASE_EXPONENTIAL] = case_exponential,
      [FORM_ALLOC] = alloc, [FORM_MAP] = map, [FORM_TO] = to, [FORM_FROM] = from, [FORM_FROM_PRIME] = from_prime,
      [FORM_FILL_UNIT] = fill_hollow, [FORM_FILL_INL] = fill_hollow, [FORM_FILL_INR] = fill_hollow,
      [FORM_FILL_PAIR] = fill_hollow, [FORM_FILL_EXPONENTIAL] = fill_hollow,
      [FORM_FILL_FUNCTION] = fill_leaf, [FORM_FILL_LEAF] = fill_leaf, [FORM_FILL_AMPAR] = fill_ampar};
  // clang-format on
  f->rule = f->annotation ? annotated : rules[f->e->form];
  f->rule(job, f);
}

static void check_definition(void *data) {
  Job *job = data;
  const Expr *body = job->definition->body;
  DESCEND(job, judge, .e = body, .wanted = job->definition->type, .annotation = body->annotation);
}

// A wrong type ends the check of its definition, and a wrong mode does not.
void check_definitions(LdFile *file) {
  Context *context = arena_context(file->arena);
  EACH (defined, file->definitions) {
    Arena *scratch = arena_child(file->arena);
    Job job = {scratch, &file->types, .definition = *defined, .levels.arena = scratch};
    Status status = attempt(context, check_definition, &job);
    arena_free(scratch);
    if (status != STATUS_OK && status != STATUS_CHECK_FAILED) abandon(context, status);
  }
}
