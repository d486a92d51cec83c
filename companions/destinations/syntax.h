// Terms and files of the destination calculus. [], :: and their fills are expanded as they are
// read.
#pragma once

#include "companions/destinations/types.h"
#include "companions/tokens.h"

// X(form, how many parts it evaluates, how it is written)
// In the last, %a, %b and %c are its parts, and in capitals they get brackets unless they are
// atoms. %x and %y are its binders, %m is its mode if that is unusual, and %M is its mode always;
// %N is its pattern's mode, %n its name and %d its number.
// clang-format off
#define LD_FORMS(X) \
  X(NAME, 0, "%n") \
  X(NUMERAL, 0, "%d") \
  X(UNIT, 0, "()") \
  X(LAMBDA, 0, "\\%x%m -> %a") \
  X(INL, 1, "Inl %A") \
  X(INR, 1, "Inr %A") \
  X(EXPONENTIAL, 1, "E%M %A") \
  X(PAIR, 2, "(%a, %b)") \
  X(APPLY, 2, "%B %A") \
  X(LET, 1, "let%m %x = %a in %b") \
  X(THEN, 1, "%A ; %b") \
  X(CASE_SUM, 1, "case%m %a of {Inl %x -> %b, Inr %y -> %c}") \
  X(CASE_PAIR, 1, "case%m %a of (%x, %y) -> %b") \
  X(CASE_EXPONENTIAL, 1, "case%m %a of E%N %x -> %b") \
  X(ALLOC, 0, "alloc") \
  X(MAP, 1, "map %a with %x -> %b") \
  X(TO, 1, "to %A") \
  X(FROM, 1, "from %A") \
  X(FROM_PRIME, 1, "from' %A") \
  X(FILL_UNIT, 1, "%A <| ()") \
  X(FILL_INL, 1, "%A <| Inl") \
  X(FILL_INR, 1, "%A <| Inr") \
  X(FILL_EXPONENTIAL, 1, "%A <| E%M") \
  X(FILL_PAIR, 1, "%A <| (,)") \
  X(FILL_FUNCTION, 1, "%A <| %B") \
  X(FILL_LEAF, 2, "%A <- %B") \
  X(FILL_AMPAR, 2, "%A <. %B") \
  X(HOLE, 0, "+%d")                 /* these four exist only in the reference machine's states */ \
  X(DESTINATION, 0, "-%d") \
  X(AMPAR, 2, "<%a ; %b>") \
  X(FOCUS, 0, "□")
// clang-format on

#define LD_FORM_ENUMERATOR(name, evaluated, text) FORM_##name,
typedef enum { LD_FORMS(LD_FORM_ENUMERATOR) FORM_COUNT } LdForm;

// A form evaluates that many of its parts, in order. So an application's first part is its
// argument.
extern const uint8_t evaluated_parts[FORM_COUNT];

static inline bool is_constructor(LdForm form) {
  return (form >= FORM_INL && form <= FORM_PAIR) || form == FORM_AMPAR;
}

typedef struct Annotation {
  const LdType *type;
  const struct Annotation *inner;
} Annotation;

// What scopes.c works out is marked (scopes).
typedef struct {
  const char *name;
  Place place;
  size_t slot;        // (scopes) in its function's activation
  bool is_duplicated; // (scopes) some run may use it more than once
} Binder;

typedef struct Expr Expr;

typedef struct {
  const char *name;
  Place place;
  Strings parameters;
  const LdType *type;
  Expr *body;
  size_t slots; // (scopes)
} LdDefinition;

typedef struct {
  size_t outer_slot, slot;
} Capture;

// (scopes) What a λ needs at run time.
typedef struct {
  size_t slots;
  VECTOR(Capture) captures;
} Layout;

struct Expr {
  LdForm form;
  bool is_value;  // (scopes) once its variables are
  bool is_closed; // a value that the reference machine has substituted
  Place place;
  Expr *parts[3];
  Binder *x, *y;
  Mode mode, pattern_mode;
  uint64_t number;
  const Annotation *annotation; // (t : T), the outermost first

  const char *name;
  const LdType *type_arguments;
  const LdDefinition *definition; // (scopes) if it names one; or else
  const Binder *binder;           // (scopes) its own, and
  size_t slot;                    // (scopes) where its value is
  Layout *layout;
};

// The binders whose scope is that part, or NULL.
static inline Binder *first_binder_over(const Expr *e, size_t part) {
  return e->form == FORM_LAMBDA || part == 1 ? e->x : part == 2 ? e->y : NULL;
}
static inline Binder *second_binder_over(const Expr *e, size_t part) {
  return e->form == FORM_CASE_PAIR && part == 1 ? e->y : NULL;
}

// A use of a type's name, in a declaration or, with NULL, anywhere else.
typedef struct {
  const LdType *type;
  Place place;
  const TypeDeclaration *within;
} Mention;

typedef struct LdFile {
  Arena *arena;
  const Source *source;
  Types types;
  VECTOR(TypeDeclaration *) declarations;
  VECTOR(Mention) mentions;
  VECTOR(LdDefinition *) definitions;
  const LdDefinition *main; // (scopes)
} LdFile;

// parse_file.c
LdFile *parse_ld_file(Arena *arena, const Source *source);
// These three report what they find wrong, each about a file that passed those before it.
void check_declarations(LdFile *file); // declarations.c
void resolve_scopes(LdFile *file);     // scopes.c
void check_definitions(LdFile *file);  // typing.c

// syntax.c: it stops soon after `width` characters.
void print_expr(Text *out, const Expr *e, size_t width);
