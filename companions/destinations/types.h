// Types. Equal trees have one address, and a name is equal to its unfolding.
#pragma once

#include "companions/destinations/modes.h"
#include "support/map.h"
#include "support/source.h"

typedef enum {
  LD_ONE,
  LD_SUM,         // left + right
  LD_PRODUCT,     // left * right
  LD_AMPAR,       // left >< right
  LD_FUNCTION,    // left ->mode right
  LD_EXPONENTIAL, // !mode left
  LD_DESTINATION, // [mode left]
  LD_PARAMETER,   // name
  LD_NAMED,       // name, with a list of arguments in `left`
  LD_ARGUMENTS,   // the argument `left`, and those in `right`
} Former;

typedef struct LdType LdType;
struct LdType {
  Former former;
  Mode mode;
  const char *name;
  const LdType *left, *right;
  const LdType *unfolded; // once it has been
};

// `type name parameters = body`
typedef struct {
  const char *name;
  Place place;
  Strings parameters;
  const LdType *body;
} TypeDeclaration;

typedef struct {
  Arena *arena;
  Map made;
  Map declarations; // by name
  Map known_equal;
} Types;

const LdType *make_type(Types *types, LdType model);
#define TYPE(types, kind, ...) make_type(types, (LdType){LD_##kind, __VA_ARGS__})

// With the list of arguments for the parameters, all at once.
const LdType *instantiate(Types *types, const LdType *type, Strings parameters,
                          const LdType *arguments);
// A name's body, with its arguments.
const LdType *unfold_once(Types *types, const LdType *named);
// Until it is no name.
const LdType *unfold_type(Types *types, const LdType *type);
// Whether their infinite unfoldings are, modes included.
bool types_equal(Types *types, const LdType *a, const LdType *b);

// It stops soon after `width` characters.
const char *ld_type_text(Arena *arena, const LdType *type, size_t width);
