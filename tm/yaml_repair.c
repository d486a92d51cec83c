#include "tm/yaml_repair.h"

#include "support/limits.h"

#include <yaml.h>

typedef enum { BARE, FLOW_SCALAR, QUOTED } Setting;

static bool starts_line(const Source *source, const char *at) {
  return at == source->text || at[-1] == '\n';
}

static bool ends_flow_key(const Source *source, const char *at) {
  return *at == ':' && at - source->text >= 2 && strchr("LR", at[-1]) && strchr("{, ", at[-2]) &&
         (at[1] == '}' || at[1] == ',');
}

// The same length, in ASCII so that libyaml's marks count bytes, and without what it would trip on.
static Text probe_of(Arena *arena, const Source *source) {
  Text probe = {.arena = arena};
  text_add_bytes(&probe, source->text, source->length);
  bool is_indent = true;
  for (size_t i = 0; i < source->length; i++) {
    const char *at = source->text + i;
    is_indent = (is_indent || starts_line(source, at)) && (*at == ' ' || *at == '\t');
    if (is_indent) probe.items[i] = ' ';
    if ((uint8_t)*at >= 0x80 || ends_flow_key(source, at)) probe.items[i] = 'x';
  }
  return probe;
}

// For each byte. After a syntax error all is BARE, and the reader proper will report it.
static uint8_t *settings_of(Arena *arena, const Source *source) {
  uint8_t *settings = NEW_ARRAY(arena, uint8_t, source->length + 1);
  Text probe = probe_of(arena, source);
  yaml_parser_t parser;
  if (!yaml_parser_initialize(&parser)) arena_out_of_memory(arena);
  yaml_parser_set_input_string(&parser, (const unsigned char *)text_string(&probe), probe.count);
  yaml_token_t token;
  for (long flow = 0; flow <= MAX_NESTING && yaml_parser_scan(&parser, &token) && token.type;
       yaml_token_delete(&token)) {
    flow +=
        token.type == YAML_FLOW_MAPPING_START_TOKEN || token.type == YAML_FLOW_SEQUENCE_START_TOKEN;
    flow -= token.type == YAML_FLOW_MAPPING_END_TOKEN || token.type == YAML_FLOW_SEQUENCE_END_TOKEN;
    if (token.type != YAML_SCALAR_TOKEN) continue;
    Setting setting = token.data.scalar.style != YAML_PLAIN_SCALAR_STYLE ? QUOTED
                      : flow                                             ? FLOW_SCALAR
                                                                         : BARE;
    size_t end = MIN(token.end_mark.index, source->length),
           start = MIN(token.start_mark.index, end);
    memset(settings + start, (int)setting, end - start);
  }
  yaml_parser_delete(&parser);
  return settings;
}

static bool may_need_repair(const Source *source) {
  return strchr(source->text, '\t') || strstr(source->text, ":}") || strstr(source->text, ":,");
}

Text yaml_repaired(Arena *arena, const Source *source, bool tabs_after_indent) {
  Text text = {.arena = arena};
  const uint8_t *settings = may_need_repair(source) ? settings_of(arena, source) : NULL;
  if (!settings) text_add_bytes(&text, source->text, source->length);
  for (const char *at = source->text; settings && *at;) {
    size_t indent = starts_line(source, at) ? strspn(at, " \t") : 0,
           spaces = indent ? strspn(at, " ") : 0;
    if (indent == spaces) {
      text_add_bytes(&text, at, MAX(indent, 1));
      if (settings[at - source->text] == FLOW_SCALAR && ends_flow_key(source, at))
        text_add(&text, " ");
      at += MAX(indent, 1);
      continue;
    }
    // In a block of text, a tab after the indent is text, and one in place of it is an error.
    bool is_text = spaces && settings[at + spaces - source->text] == QUOTED;
    bool is_empty = !at[indent] || at[indent] == '\n';
    if (is_empty || (!is_text && at[indent] == '#'))
      text_repeat(&text, " ", indent);
    else
      text_add_bytes(&text, at, tabs_after_indent && spaces && !is_text ? spaces : indent);
    at += indent;
  }
  return text;
}
