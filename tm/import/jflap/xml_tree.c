
#include "tm/import/jflap/xml_tree.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <expat.h>

typedef struct {
  Arena *arena;
  const Source *source;
  XML_Parser parser;
  VECTOR(Element *) open;
  size_t elements;
  Status status;
  const XML_Char *text, **attributes; // of the event at hand
  size_t length;
} Reader;

static Place here(const Reader *reader) {
  return (Place){reader->source, (uint32_t)XML_GetCurrentLineNumber(reader->parser),
                 (uint32_t)XML_GetCurrentColumnNumber(reader->parser) + 1};
}

static void open_element(void *data) {
  Reader *reader = data;
  Arena *arena = reader->arena;
  if (reader->open.count > MAX_NESTING)
    fail(arena, STATUS_LIMIT, here(reader), "XML nesting limit: elements may nest %d deep",
         MAX_NESTING);
  if (++reader->elements > MAX_XML_ELEMENTS)
    fail(arena, STATUS_LIMIT, here(reader), "XML size limit: a file may have %s elements",
         grouped(arena, MAX_XML_ELEMENTS));
  Element *element = NEW(arena, Element);
  *element = (Element){copy_string(arena, reader->text, strlen(reader->text)), here(reader),
                       .text.arena = arena};
  for (const XML_Char **attribute = reader->attributes; *attribute; attribute++)
    PUSH(arena, element->attributes, copy_string(arena, *attribute, strlen(*attribute)));
  PUSH(arena, TOP(reader->open)->children, element);
  PUSH(arena, reader->open, element);
}

static void add_text(void *data) {
  Reader *reader = data;
  Element *element = TOP(reader->open);
  if (!element->children.count) text_add_bytes(&element->text, reader->text, reader->length);
}

static void refuse_doctype(void *data) {
  Reader *reader = data;
  fail(reader->arena, STATUS_BAD_INPUT, here(reader),
       "XML entity limit: a DOCTYPE can declare entities, and none are allowed");
}

// ---- Expat's handlers

// A failure must not jump through Expat, which may still call a handler after it has been stopped.
static void handle(Reader *reader, void (*event)(void *reader)) {
  if (reader->status != STATUS_OK) return;
  reader->status = attempt(arena_context(reader->arena), event, reader);
  if (reader->status != STATUS_OK) XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *data, const XML_Char *name, const XML_Char **attributes) {
  Reader *reader = data;
  reader->text = name;
  reader->attributes = attributes;
  handle(reader, open_element);
}

static void on_end(void *data, const XML_Char *name) {
  (void)name;
  Reader *reader = data;
  if (reader->status == STATUS_OK) reader->open.count--;
}

static void on_text(void *data, const XML_Char *text, int length) {
  Reader *reader = data;
  reader->text = text;
  reader->length = (size_t)length;
  handle(reader, add_text);
}

static void on_doctype(void *data, const XML_Char *name, const XML_Char *system,
                       const XML_Char *public, int has_subset) {
  (void)name;
  if (has_subset || system || public) handle(data, refuse_doctype);
}

// ---- The document

static void free_parser(void *parser) { XML_ParserFree(parser); }

const Element *xml_read(Arena *arena, const Source *source) {
  Arena *scratch = arena_child(arena);
  // The source is decoded already, whatever its declaration says.
  Reader reader = {arena, source, .parser = XML_ParserCreate("UTF-8")};
  if (!reader.parser) arena_out_of_memory(arena);
  arena_on_free(scratch, free_parser, reader.parser);
  Element *document = NEW(arena, Element);
  PUSH(arena, reader.open, document);
  XML_SetUserData(reader.parser, &reader);
  XML_SetElementHandler(reader.parser, on_start, on_end);
  XML_SetCharacterDataHandler(reader.parser, on_text);
  XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
  if (XML_Parse(reader.parser, source->text, (int)source->length, XML_TRUE) != XML_STATUS_OK) {
    if (reader.status != STATUS_OK) abandon(arena_context(arena), reader.status);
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

// The recursion is no deeper than MAX_NESTING.
bool xml_equal(const Element *a, const Element *b) {
  if (a == b) return true;
  bool same = equal(a->name, b->name) && a->attributes.count == b->attributes.count &&
              a->children.count == b->children.count &&
              (a->children.count || equal(text_string(&a->text), text_string(&b->text)));
  for (size_t i = 0; same && i < a->attributes.count; i++)
    same = equal(a->attributes.items[i], b->attributes.items[i]);
  for (size_t i = 0; same && i < a->children.count; i++)
    same = xml_equal(a->children.items[i], b->children.items[i]);
  return same;
}
