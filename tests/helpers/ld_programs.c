// `produce` writes a term of a given type that uses each of the given linear variables once. `fill`
// writes a unit that fills a destination, and that uses variables from one scope further out.
#include "tests/helpers/ld_programs.h"

#include "support/random.h"

typedef enum { ONE, NAT, SUM, PRODUCT, FUNCTION, BANG, AGELESS, AMPAR, DESTINATION } Kind;

// An ampar's structure is `left`, with one hole: itself, or if `right` differs, its last part.
typedef struct Shape {
  Kind kind;
  const struct Shape *left, *right;
  const char *text;
} Shape;

typedef struct {
  const char *name;
  const Shape *type;
} Variable;

typedef VECTOR(Variable) Variables;

typedef struct {
  Arena *arena;
  Random random;
  size_t names;
  Variables shared; // in scope at {w inf}
  Lapse lapse;
  size_t places_to_pass;
} Writer;

#define TEXT(...) format(writer->arena, __VA_ARGS__)
#define ROLL(bound) random_below(&writer->random, bound)
#define NONE ((Variables){0})

static const char *produce(Writer *writer, const Shape *type, Variables linear, int depth);
static const char *fill(Writer *writer, const char *d, const Shape *type, Variables older,
                        int depth);

static const Shape *shape(Writer *writer, Kind kind, const Shape *left, const Shape *right) {
  static const char *const patterns[] = {
      "1",          "Nat",           "(%s + %s)",     "(%s * %s)",
      "(%s -> %s)", "(!{w inf} %s)", "(!{1 inf} %s)", "(%s >< [%s])",
      "[%s]"};
  Shape made = {kind, left, right,
                TEXT(patterns[kind], left ? left->text : "", right ? right->text : "")};
  return arena_copy(writer->arena, &made, 1, sizeof made);
}

static const Shape *any_type(Writer *writer, int depth) {
  Kind kind = (Kind)ROLL(depth > 0 ? AMPAR + 3 : SUM);
  if (kind < SUM) return shape(writer, kind, NULL, NULL);
  const Shape *left = any_type(writer, depth - 1), *right = any_type(writer, depth - 1);
  if (kind < AMPAR) return shape(writer, kind, left, right);
  return shape(writer, AMPAR, left,
               left->kind == SUM || left->kind == PRODUCT ? left->right : left);
}

static Variable fresh(Writer *writer, const Shape *type) {
  return (Variable){TEXT("x%zu", writer->names++), type};
}

static Variables with(Writer *writer, Variables variables, Variable added) {
  Variables longer = {0};
  EACH (variable, variables) PUSH(writer->arena, longer, *variable);
  PUSH(writer->arena, longer, added);
  return longer;
}

// Takes some of them out.
static Variables some_of(Writer *writer, Variables *variables) {
  Variables halves[2] = {{0}};
  EACH (variable, *variables) {
    Variables *half = &halves[ROLL(2)];
    PUSH(writer->arena, *half, *variable);
  }
  *variables = halves[0];
  return halves[1];
}

static bool lapses(Writer *writer, Lapse lapse) {
  if (writer->lapse != lapse || writer->places_to_pass--) return false;
  writer->lapse = KEEPS_THE_RULES;
  return true;
}

static const char *annotated(Writer *writer, const Shape *type, Variables linear, int depth) {
  return TEXT("(%s : %s)", produce(writer, type, linear, depth), type->text);
}

static const char *use_up(Writer *writer, Variable x, Variables others, int depth) {
  return produce(writer, shape(writer, ONE, NULL, NULL), with(writer, others, x), depth);
}

// ---- Taking apart

// A unit that uses x, and the others too.
static const char *eliminate(Writer *writer, Variable x, Variables others, int depth) {
  const Shape *type = x.type;
  Variable a = fresh(writer, type->left), b = fresh(writer, type->right);
  const char *first, *second;
  switch (type->kind) {
  case SUM:
    first = use_up(writer, a, others, depth - 1);
    second = use_up(writer, b, others, depth - 1);
    return TEXT("case %s of {Inl %s -> %s, Inr %s -> %s}", x.name, a.name, first, b.name, second);
  case PRODUCT:
    return TEXT("case %s of (%s, %s) -> %s", x.name, a.name, b.name,
                use_up(writer, a, with(writer, others, b), depth));
  case FUNCTION:
    first = produce(writer, type->left, others, depth - 1);
    return TEXT("let %s = %s (%s) in %s", b.name, x.name, first,
                use_up(writer, b, NONE, depth - 1));
  case AGELESS:
    return TEXT("case %s of E{1 inf} %s -> %s", x.name, a.name, use_up(writer, a, others, depth));
  case BANG:
    writer->shared = with(writer, writer->shared, a);
    first = produce(writer, shape(writer, ONE, NULL, NULL), others, depth);
    writer->shared.count--;
    return TEXT("case %s of E{w inf} %s -> %s", x.name, a.name, first);
  case AMPAR:
    first = fill(writer, b.name, type->right, others, depth - 1);
    return TEXT("let %s = from' (map %s with %s -> %s) in %s", a.name, x.name, b.name, first,
                use_up(writer, a, NONE, depth - 1));
  default:
    first = type->kind == ONE   ? x.name
            : type->kind == NAT ? TEXT("eat %s", x.name)
                                : fill(writer, x.name, type->left, NONE, depth - 1);
    return others.count ? TEXT("(%s) ; %s", first,
                               produce(writer, shape(writer, ONE, NULL, NULL), others, depth - 1))
                        : first;
  }
}

// ---- Filling

static const char *fill_hollow(Writer *writer, const char *d, const Shape *type, Variables older,
                               int depth) {
  Variable a = fresh(writer, NULL), b = fresh(writer, NULL);
  bool goes_left = ROLL(2);
  if (type->kind == SUM)
    return TEXT("let %s = %s <| %s in %s", a.name, d, goes_left ? "Inl" : "Inr",
                fill(writer, a.name, goes_left ? type->left : type->right, older, depth - 1));
  if (type->kind == FUNCTION)
    return TEXT("%s <| (\\%s -> %s)", d, a.name,
                produce(writer, type->right, with(writer, older, (Variable){a.name, type->left}),
                        depth - 1));
  if (type->kind != PRODUCT)
    return type->kind == ONE ? TEXT("%s <| ()", d)
                             : TEXT("%s <| E{%c inf} <- (%s)", d, type->kind == BANG ? 'w' : '1',
                                    produce(writer, type->left, NONE, depth - 1));
  const char *first = fill(writer, a.name, type->left, some_of(writer, &older), depth - 1);
  const char *second = fill(writer, b.name, type->right, older, depth - 1);
  return TEXT("case %s <| (,) of (%s, %s) -> (%s) ; %s", d, a.name, b.name,
              goes_left ? first : second, goes_left ? second : first);
}

static const char *fill(Writer *writer, const char *d, const Shape *type, Variables older,
                        int depth) {
  if (lapses(writer, LETS_ESCAPE))
    return TEXT("(from' (map alloc with inner -> (%s) ; inner <| ()) : 1)",
                fill(writer, d, type, older, 0));
  bool takes_older = type->kind == SUM || type->kind == PRODUCT || type->kind == FUNCTION;
  size_t way = depth > 0 ? ROLL(6) : 5;
  const char *other = fresh(writer, NULL).name;
  if (way < 3 && (takes_older || (!older.count && type->kind != NAT && type->kind != AMPAR)))
    return fill_hollow(writer, d, type, older, depth);
  if (way == 3)
    return TEXT("let %s = (from' (map alloc with store -> store <- %s) : [%s]) in %s", other, d,
                type->text, fill(writer, other, type, older, depth - 1));
  if (way != 4) return TEXT("%s <- (%s)", d, produce(writer, type, older, depth - 1));
  const Shape *ampar =
      shape(writer, AMPAR, type, type->kind == SUM || type->kind == PRODUCT ? type->right : type);
  const char *joined = annotated(writer, ampar, some_of(writer, &older), depth - 1);
  return TEXT("let %s = %s <. %s in %s", other, d, joined,
              fill(writer, other, ampar->right, older, depth - 1));
}

// ---- Producing

static const char *construct(Writer *writer, const Shape *type, Variables linear, int depth) {
  Variable a = fresh(writer, type->left), b = fresh(writer, NULL);
  bool goes_left = ROLL(2);
  const char *first;
  switch (type->kind) {
  case ONE: return goes_left ? "()" : "from' (to ())";
  case NAT: return TEXT(goes_left ? "%zu" : "Inr %zu", ROLL(4));
  case SUM:
    return TEXT("%s (%s)", goes_left ? "Inl" : "Inr",
                produce(writer, goes_left ? type->left : type->right, linear, depth - 1));
  case PRODUCT:
    first = produce(writer, type->left, some_of(writer, &linear), depth - 1);
    if (type->right->kind == AGELESS && !linear.count)
      return TEXT("from (map (to (%s) : %s >< 1) with %s -> %s ; %s)", first, type->left->text,
                  b.name, b.name, produce(writer, type->right, NONE, depth - 1));
    return TEXT("(%s, %s)", first, produce(writer, type->right, linear, depth - 1));
  case FUNCTION:
    return TEXT("\\%s -> %s", a.name,
                produce(writer, type->right, with(writer, linear, a), depth - 1));
  case AMPAR:
    if (type->left == type->right) return "alloc";
    if (type->left->kind == SUM) return "map alloc with d -> d <| Inr";
    return TEXT("map alloc with d -> case d <| (,) of (%s, %s) -> (%s) ; %s", a.name, b.name,
                fill(writer, a.name, type->left->left, linear, depth - 1), b.name);
  default:
    return TEXT("E{%c inf} (%s)", type->kind == BANG ? 'w' : '1',
                produce(writer, type->left, NONE, depth - 1));
  }
}

static const char *produce(Writer *writer, const Shape *type, Variables linear, int depth) {
  size_t way = depth > 0 ? ROLL(8) : 7;
  if (way == 0) {
    const char *d = fresh(writer, NULL).name;
    return TEXT("from' (map alloc with %s -> %s)", d, fill(writer, d, type, linear, depth - 1));
  }
  if (way == 1) {
    Variable x = fresh(writer, any_type(writer, 2));
    if (ROLL(2)) x.type = shape(writer, BANG, x.type, NULL);
    const char *bound = annotated(writer, x.type, some_of(writer, &linear), depth - 1);
    return TEXT("let %s = %s in %s", x.name, bound,
                produce(writer, type, with(writer, linear, x), depth - 1));
  }
  if (way < 5 && writer->shared.count) {
    Variable original = writer->shared.items[ROLL(writer->shared.count)],
             x = fresh(writer, original.type);
    if (equal(x.type->text, type->text) && !linear.count) return original.name;
    return TEXT("let %s = %s in %s", x.name, original.name,
                produce(writer, type, with(writer, linear, x), depth - 1));
  }
  bool takes_variables =
      type->kind == SUM || type->kind == PRODUCT || type->kind == FUNCTION ||
      (type->kind == AMPAR && type->left != type->right && type->left->kind == PRODUCT);
  if (!linear.count || (takes_variables && way == 5)) return construct(writer, type, linear, depth);
  Variable x = linear.items[linear.count - 1];
  linear.count--;
  if (lapses(writer, FORGETS)) return produce(writer, type, linear, depth);
  if (lapses(writer, REUSES))
    linear = with(writer, linear, x);
  else if (!linear.count && equal(x.type->text, type->text) && way % 2)
    return x.name;
  const char *unit = eliminate(writer, x, some_of(writer, &linear), depth);
  return TEXT("(%s) ; %s", unit, produce(writer, type, linear, depth - 1));
}

const char *random_ld_program(Arena *arena, uint64_t seed, Lapse lapse) {
  Writer *writer = &(Writer){arena, {seed}, .lapse = lapse};
  writer->places_to_pass = ROLL(6);
  const Shape *type = any_type(writer, 3);
  const char *body = produce(writer, type, NONE, 7);
  return writer->lapse ? NULL
                       : TEXT("type Nat = 1 + Nat\n"
                              "def eat : Nat -> 1 = \\n -> case n of {Inl u -> u, Inr m -> eat m}\n"
                              "def main : %s = %s\n",
                              type->text, body);
}
