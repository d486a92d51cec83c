// Built from libyaml's events, not its documents, so that limits apply before memory is spent.
#include "tm/yaml_tree.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/map.h"
#include "tm/yaml_repair.h"

#include <yaml.h>

typedef struct {
  Arena *arena, *scratch;
  const Source *source;
  Place origin;
  yaml_parser_t parser;
  yaml_event_t event;
  Map anchors;
  size_t weight;
} Reader;

static Place place_at(const Reader *reader, size_t line, size_t column) {
  Place origin = reader->origin.source ? reader->origin : (Place){reader->source, 1, 1};
  return (Place){origin.source, origin.line + (uint32_t)line, origin.column + (uint32_t)column};
}

static const char *line_at(const Source *source, size_t line) {
  const char *text = source->text;
  for (const char *end; line && (end = strchr(text, '\n')); line--) text = end + 1;
  return text;
}

// libyaml names what it tripped over. These are the causes that people most often have.
static const char *likely_cause(Reader *reader, size_t line_number) {
  const char *start = line_at(reader->source, line_number);
  const char *line = copy_string(reader->scratch, start, strcspn(start, "\n"));
  const char *indented = line + strspn(line, " -");
  if (*indented == '\t') return "; this line is indented with a tab, and YAML allows only spaces";
  if (starts_with(indented, "\xc2\xa0"))
    return "; this line is indented with no-break spaces, and YAML allows only plain ones";
  if (starts_with(line, "```")) return "; this is a Markdown fence, and not part of the machine";
  if (strstr(line, ":\xc2\xa0"))
    return "; a no-break space follows the colon, and YAML needs a plain one";
  if (strstr(line, "“") || strstr(line, "‘"))
    return "; this line has curly quotes, and YAML knows only straight ones";
  for (const char *at = line; *at; at++)
    if (strchr("*&#|>!%@`?-", *at) && at[1] && strchr(",]}", at[1]))
      return format(reader->scratch, "; as a symbol, %c needs quotes: '%c'", *at, *at);
  const char *before = line_at(reader->source, line_number - (line_number > 0));
  if (memmem(before, (size_t)(start - before), ":\xc2\xa0", 3))
    return "; on the line before, a no-break space follows the colon, and YAML needs a plain one";
  return "";
}

static _Noreturn void syntax_error(Reader *reader) {
  const yaml_parser_t *parser = &reader->parser;
  if (parser->error == YAML_MEMORY_ERROR) arena_out_of_memory(reader->arena);
  yaml_mark_t mark = parser->problem_mark;
  if (parser->error == YAML_READER_ERROR) {
    Place at = source_place(
        reader->source, reader->source->text + MIN(parser->problem_offset, reader->source->length));
    mark = (yaml_mark_t){.line = at.line - 1, .column = at.column - 1};
  }
  const char *cause = likely_cause(reader, mark.line);
  bool began_earlier = parser->context && parser->context_mark.line != mark.line;
  if (!*cause && began_earlier) cause = likely_cause(reader, parser->context_mark.line);
  error_at(reader->arena, place_at(reader, mark.line, mark.column), "YAML syntax: %s%s",
           parser->problem, cause);
  if (began_earlier)
    note_at(reader->arena, place_at(reader, parser->context_mark.line, parser->context_mark.column),
            "%s that starts here", parser->context);
  abandon(arena_context(reader->arena), STATUS_BAD_INPUT);
}

static yaml_event_type_t next_event(Reader *reader) {
  yaml_event_delete(&reader->event);
  if (!yaml_parser_parse(&reader->parser, &reader->event)) syntax_error(reader);
  return reader->event.type;
}

static Place event_place(const Reader *reader) {
  return place_at(reader, reader->event.start_mark.line, reader->event.start_mark.column);
}

static void add_weight(Reader *reader, size_t weight) {
  if ((reader->weight += weight) > MAX_YAML_NODES)
    fail(reader->arena, STATUS_LIMIT, event_place(reader),
         "YAML size limit: with its aliases written out, a file may have %s nodes",
         grouped(reader->arena, MAX_YAML_NODES));
}

static bool is_merge_key(const Node *key) { return key->is_plain && equal(key->text, "<<"); }

static void merge_into(Reader *reader, Node *map, const Node *merged, Map *keys) {
  EACH (source, yaml_as_list(reader->scratch, merged)->items) {
    if (!yaml_expect(reader->arena, *source, NODE_MAP, "what `<<` merges")) continue;
    EACH (pair, (*source)->pairs) {
      void **taken = pair->key->kind == NODE_SCALAR ? map_string_slot(keys, pair->key->text) : NULL;
      if (!taken || !*taken) PUSH(reader->arena, map->pairs, *pair);
      if (taken && !*taken) *taken = (void *)pair->key;
    }
  }
}

// A map's own keys win over merged ones, wherever they stand.
static void make_pairs(Reader *reader, Node *map) {
  Arena *scratch = arena_child(reader->scratch);
  Map keys = {.arena = scratch};
  for (size_t i = 0; i < map->items.count; i += 2) {
    const Node *key = map->items.items[i];
    if (key->kind != NODE_SCALAR || is_merge_key(key)) continue;
    const Node **first = (const Node **)map_string_slot(&keys, key->text);
    if (*first)
      error_at(reader->arena, key->place, "duplicate key '%s'; it is also on line %u", key->text,
               (*first)->place.line);
    else
      *first = key;
  }
  for (size_t i = 0; i < map->items.count; i += 2) {
    Pair pair = {map->items.items[i], map->items.items[i + 1]};
    if (is_merge_key(pair.key))
      merge_into(reader, map, pair.value, &keys);
    else if (pair.key->kind != NODE_SCALAR || map_string_get(&keys, pair.key->text) == pair.key)
      PUSH(reader->arena, map->pairs, pair);
  }
  map->items.count = 0;
  arena_free(scratch);
}

static const Node *read_alias(Reader *reader) {
  const char *name = (const char *)reader->event.data.alias.anchor;
  const Node *node = map_string_get(&reader->anchors, name);
  if (!node)
    fail(reader->arena, STATUS_BAD_INPUT, event_place(reader),
         "the alias *%s has no complete anchor &%s before it", name, name);
  add_weight(reader, node->weight);
  return node;
}

static void read_scalar(Reader *reader, Node *node) {
  const yaml_event_t *event = &reader->event;
  const char *tag = (const char *)event->data.scalar.tag;
  node->text =
      copy_string(reader->arena, (const char *)event->data.scalar.value, event->data.scalar.length);
  node->is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && !tag;
  node->is_literal = event->data.scalar.style == YAML_LITERAL_SCALAR_STYLE;
  add_weight(reader, event->data.scalar.length / 64);
  if (strlen(node->text) != event->data.scalar.length)
    error_at(reader->arena, node->place, "this text holds a NUL character");
  if (tag && !equal(tag, YAML_STR_TAG))
    error_at(reader->arena, node->place,
             "YAML tags such as %s are not supported; if this is text, put it in quotes", tag);
}

// The recursion is no deeper than MAX_NESTING.
static const Node *read_node(Reader *reader, size_t depth) {
  const yaml_event_t *event = &reader->event;
  if (event->type == YAML_ALIAS_EVENT) return read_alias(reader);
  if (depth > MAX_NESTING)
    fail(reader->arena, STATUS_LIMIT, event_place(reader),
         "YAML nesting limit: lists and maps may nest %d deep", MAX_NESTING);
  Node *node = NEW(reader->arena, Node);
  node->kind = event->type == YAML_SCALAR_EVENT           ? NODE_SCALAR
               : event->type == YAML_SEQUENCE_START_EVENT ? NODE_LIST
                                                          : NODE_MAP;
  node->place = event_place(reader);
  node->text = "";
  const yaml_char_t *given = node->kind == NODE_SCALAR ? event->data.scalar.anchor
                             : node->kind == NODE_LIST ? event->data.sequence_start.anchor
                                                       : event->data.mapping_start.anchor;
  const char *anchor = given ? format(reader->scratch, "%s", given) : NULL;
  size_t weight_before = reader->weight;
  add_weight(reader, 1);
  if (node->kind == NODE_SCALAR) read_scalar(reader, node);
  yaml_event_type_t end =
      node->kind == NODE_LIST ? YAML_SEQUENCE_END_EVENT : YAML_MAPPING_END_EVENT;
  while (node->kind != NODE_SCALAR && next_event(reader) != end)
    PUSH(reader->arena, node->items, read_node(reader, depth + 1));
  if (node->kind == NODE_MAP) make_pairs(reader, node);
  node->weight = reader->weight - weight_before;
  if (anchor) *map_string_slot(&reader->anchors, anchor) = node;
  return node;
}

static void close_reader(void *resource) {
  Reader *reader = resource;
  yaml_event_delete(&reader->event);
  yaml_parser_delete(&reader->parser);
}

static const Node *read_document(Arena *arena, const Source *source, Place origin, bool is_lax) {
  Arena *scratch = arena_child(arena);
  Reader *reader = NEW(scratch, Reader);
  *reader = (Reader){arena, scratch, source, origin, .anchors.arena = scratch};
  arena_on_free(scratch, close_reader, reader);
  if (!yaml_parser_initialize(&reader->parser)) arena_out_of_memory(arena);
  yaml_parser_set_encoding(&reader->parser, YAML_UTF8_ENCODING);
  Text text = yaml_repaired(scratch, source, is_lax);
  yaml_parser_set_input_string(&reader->parser, (const unsigned char *)text_string(&text),
                               text.count);

  const Node *root = NULL;
  next_event(reader);
  while (next_event(reader) == YAML_DOCUMENT_START_EVENT) {
    next_event(reader);
    const Node *document = read_node(reader, 0);
    next_event(reader);
    if (yaml_is_empty(document)) continue;
    if (root)
      fail(arena, STATUS_BAD_INPUT, document->place,
           "a second YAML document starts here; a file holds one");
    root = document;
  }
  if (!root)
    fail(arena, STATUS_BAD_INPUT, place_at(reader, 0, 0),
         "this file is empty, or holds only comments");
  arena_free(scratch);
  return root;
}

const Node *yaml_read(Arena *arena, const Source *source, Place origin) {
  return read_document(arena, source, origin, false);
}

const Node *yaml_read_laxly(Arena *arena, const Source *source, Place origin) {
  return read_document(arena, source, origin, true);
}

Place yaml_text_origin(const Node *scalar) {
  Place origin = scalar->place;
  if (!scalar->is_literal)
    return (Place){origin.source, origin.line, origin.column + !scalar->is_plain};
  size_t empty_lines = strspn(scalar->text, "\n");
  const char *first = scalar->text + empty_lines,
             *line = line_at(origin.source, origin.line + empty_lines);
  size_t outer = strcspn(line, "\n"), own = strcspn(first, "\n");
  return (Place){origin.source, origin.line + 1, (uint32_t)(outer - MIN(own, outer)) + 1};
}
