// A handler may fail, and so jump out of Expat. The parser is then only freed, which is safe.
#include "tm/import/xml_tree.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <expat.h>

typedef struct {
  Arena *arena;
  const Source *source;
  XML_Parser parser;
  VECTOR(Element *) open;
} Reader;

static Place here(const Reader *reader) {
  return (Place){reader->source, (uint32_t)XML_GetCurrentLineNumber(reader->parser),
                 (uint32_t)XML_GetCurrentColumnNumber(reader->parser) + 1};
}

static void start_element(void *data, const XML_Char *name, const XML_Char **attributes) {
  Reader *reader = data;
  Arena *arena = reader->arena;
  if (reader->open.count > MAX_NESTING)
    fail(arena, STATUS_LIMIT, here(reader), "XML nesting limit: elements may nest %d deep",
         MAX_NESTING);
  Element *element = NEW(arena, Element);
  *element = (Element){copy_string(arena, name, strlen(name)), here(reader), .text.arena = arena};
  for (; *attributes; attributes++)
    PUSH(arena, element->attributes, copy_string(arena, *attributes, strlen(*attributes)));
  PUSH(arena, TOP(reader->open)->children, element);
  PUSH(arena, reader->open, element);
}

static void end_element(void *data, const XML_Char *name) {
  (void)name;
  ((Reader *)data)->open.count--;
}

static void add_text(void *data, const XML_Char *text, int length) {
  Element *element = TOP(((Reader *)data)->open);
  if (!element->children.count) text_add_bytes(&element->text, text, (size_t)length);
}

static void start_doctype(void *data, const XML_Char *name, const XML_Char *system,
                          const XML_Char *public, int has_subset) {
  (void)name;
  Reader *reader = data;
  if (has_subset || system || public)
    fail(reader->arena, STATUS_BAD_INPUT, here(reader),
         "XML entity limit: a DOCTYPE can declare entities, and none are allowed");
}

static void free_parser(void *parser) { XML_ParserFree(parser); }

const Element *xml_read(Arena *arena, const Source *source) {
  Arena *scratch = arena_child(arena);
  // The source is decoded already, whatever its declaration says.
  Reader reader = {arena, source, XML_ParserCreate("UTF-8"), {0}};
  if (!reader.parser) arena_out_of_memory(arena);
  arena_on_free(scratch, free_parser, reader.parser);
  Element *document = NEW(arena, Element);
  PUSH(arena, reader.open, document);
  XML_SetUserData(reader.parser, &reader);
  XML_SetElementHandler(reader.parser, start_element, end_element);
  XML_SetCharacterDataHandler(reader.parser, add_text);
  XML_SetStartDoctypeDeclHandler(reader.parser, start_doctype);
  if (XML_Parse(reader.parser, source->text, (int)source->length, XML_TRUE) != XML_STATUS_OK) {
    if (XML_GetErrorCode(reader.parser) == XML_ERROR_NO_MEMORY) arena_out_of_memory(arena);
    fail(arena, STATUS_BAD_INPUT, here(&reader), "XML syntax: %s",
         XML_ErrorString(XML_GetErrorCode(reader.parser)));
  }
  arena_free(scratch);
  return TOP(document->children);
}

const Element *xml_child(const Element *parent, const char *name) {
  EACH (child, parent->children)
    if (equal((*child)->name, name)) return *child;
  return NULL;
}

const char *xml_attribute(const Element *element, const char *name) {
  for (size_t i = 0; i < element->attributes.count; i += 2)
    if (equal(element->attributes.items[i], name)) return element->attributes.items[i + 1];
  return NULL;
}
