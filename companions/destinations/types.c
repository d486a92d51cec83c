#include "companions/destinations/types.h"

const LdType *make_type(Types *types, LdType model) {
  uint64_t key[] = {model.former,          model.mode.is_unrestricted, model.mode.age,
                    (uintptr_t)model.name, (uintptr_t)model.left,      (uintptr_t)model.right};
  void **made = map_slot(&types->made, key, sizeof key);
  model.unfolded = NULL;
  if (!*made) *made = arena_copy(types->arena, &model, 1, sizeof model);
  return *made;
}

const LdType *instantiate(Types *types, const LdType *type, Strings parameters,
                          const LdType *arguments) {
  if (!arguments) return type;
  Arena *scratch = arena_child(types->arena);
  Map instances = {.arena = scratch};
  EACH (name, parameters) {
    *map_pointer_slot(&instances, TYPE(types, PARAMETER, .name = *name)) = (void *)arguments->left;
    arguments = arguments->right;
  }
  VECTOR(const LdType *) pending = {0};
  PUSH(scratch, pending, type);
  while (pending.count) {
    const LdType *top = TOP(pending);
    LdType model = *top;
    model.left = top->left ? map_pointer_get(&instances, top->left) : NULL;
    model.right = top->right ? map_pointer_get(&instances, top->right) : NULL;
    if (map_pointer_get(&instances, top))
      pending.count--;
    else if ((top->left && !model.left) || (top->right && !model.right))
      PUSH(scratch, pending, model.left ? top->right : top->left);
    else
      *map_pointer_slot(&instances, top) = (void *)make_type(types, model);
  }
  const LdType *instance = map_pointer_get(&instances, type);
  arena_free(scratch);
  return instance;
}

const LdType *unfold_once(Types *types, const LdType *named) {
  const TypeDeclaration *declared = map_pointer_get(&types->declarations, named->name);
  if (!named->unfolded)
    ((LdType *)named)->unfolded =
        instantiate(types, declared->body, declared->parameters, named->left);
  return named->unfolded;
}

const LdType *unfold_type(Types *types, const LdType *type) {
  const LdType *end = type;
  while (end->former == LD_NAMED) end = unfold_once(types, end);
  if (end != type) ((LdType *)type)->unfolded = end;
  return end;
}

// A pair that is met again is taken to be equal. The declarations allow only finitely many.
bool types_equal(Types *types, const LdType *a, const LdType *b) {
  typedef struct {
    const LdType *a, *b;
  } Pair;
  Pair whole = {a, b};
  if (a == b || map_get(&types->known_equal, &whole, sizeof whole)) return true;
  Arena *scratch = arena_child(types->arena);
  Map assumed = {.arena = scratch};
  VECTOR(Pair) pending = {0};
  PUSH(scratch, pending, whole);
  bool are_equal = true;
  while (are_equal && pending.count) {
    Pair pair = POP(pending);
    if (pair.a == pair.b) continue;
    pair = (Pair){unfold_type(types, pair.a), unfold_type(types, pair.b)};
    void **seen = map_slot(&assumed, &pair, sizeof pair);
    if (*seen) continue;
    *seen = scratch;
    are_equal = pair.a->former == pair.b->former && pair.a->name == pair.b->name &&
                modes_equal(pair.a->mode, pair.b->mode);
    PUSH(scratch, pending, {pair.a->left, pair.b->left});
    PUSH(scratch, pending, {pair.a->right, pair.b->right});
  }
  arena_free(scratch);
  if (are_equal) *map_slot(&types->known_equal, &whole, sizeof whole) = types;
  return are_equal;
}

// ---- Printing

// A type that needs brackets unless it binds at least that tightly; or, with no type, a text.
typedef struct {
  const LdType *type;
  int tightness;
  const char *text;
} Piece;

enum { AS_FUNCTION, AS_AMPAR, AS_SUM, AS_PRODUCT, AS_APPLICATION, AS_ATOM };

static int tightness_of(const LdType *type) {
  switch (type->former) {
  case LD_FUNCTION: return AS_FUNCTION;
  case LD_AMPAR: return AS_AMPAR;
  case LD_SUM: return AS_SUM;
  case LD_PRODUCT: return AS_PRODUCT;
  case LD_EXPONENTIAL: return AS_APPLICATION;
  case LD_NAMED: return type->left ? AS_APPLICATION : AS_ATOM;
  default: return AS_ATOM;
  }
}

enum { MOST_PIECES = 3 };

static void pieces_of(Arena *arena, const LdType *type, Piece pieces[MOST_PIECES]) {
  static const char *const operators[] = {
      [LD_SUM] = " + ", [LD_PRODUCT] = " * ", [LD_AMPAR] = " >< "};
  const char *mode = mode_text(arena, type->mode),
             *unusual = modes_equal(type->mode, MODE_I) ? "" : mode;
  int own = tightness_of(type);
  Piece *next = pieces;
  if (own < AS_APPLICATION) {
    *next++ = (Piece){type->left, own + 1, NULL};
    *next++ = (Piece){.text = own == AS_FUNCTION ? format(arena, " ->%s ", unusual)
                                                 : operators[type->former]};
    *next = (Piece){type->right, own + (own == AS_AMPAR), NULL};
    return;
  }
  bool is_destination = type->former == LD_DESTINATION;
  *next++ = (Piece){.text = type->former == LD_ONE           ? "1"
                            : type->former == LD_EXPONENTIAL ? format(arena, "!%s ", mode)
                            : type->former == LD_ARGUMENTS   ? " "
                            : is_destination ? format(arena, *unusual ? "[%s " : "[", mode)
                                             : type->name};
  *next++ = (Piece){type->left, is_destination ? AS_FUNCTION : AS_ATOM, NULL};
  *next = (Piece){type->right, AS_ATOM, is_destination ? "]" : NULL};
}

const char *ld_type_text(Arena *arena, const LdType *type, size_t width) {
  Arena *scratch = arena_child(arena);
  Text out = {.arena = scratch};
  VECTOR(Piece) pending = {0};
  PUSH(scratch, pending, {type, AS_FUNCTION, NULL});
  while (pending.count && out.count <= width) {
    Piece piece = POP(pending), pieces[MOST_PIECES];
    if (piece.text) text_add(&out, piece.text);
    if (!piece.type) continue;
    if (tightness_of(piece.type) < piece.tightness) {
      text_add(&out, "(");
      PUSH(scratch, pending, {.text = ")"});
    }
    pieces_of(scratch, piece.type, pieces);
    for (size_t i = MOST_PIECES; i--;) PUSH(scratch, pending, pieces[i]);
  }
  const char *text = abbreviate(arena, out.items, width);
  arena_free(scratch);
  return text;
}
