// XML as a tree that remembers its places.
#pragma once

#include "support/source.h"
#include "support/text.h"

typedef struct Element Element;
struct Element {
  const char *name;
  Place place;
  Strings attributes; // names and values in turn
  Text text;          // directly inside it
  VECTOR(const Element *) children;
};

// Refuses entity declarations, so a file can neither expand without bound nor read another.
const Element *xml_read(Arena *arena, const Source *source);

// The first child of that name, or NULL.
const Element *xml_child(const Element *parent, const char *name);
const char *xml_attribute(const Element *element, const char *name);
// Whether the two have the same names, attributes and texts throughout.
bool xml_equal(const Element *a, const Element *b);
