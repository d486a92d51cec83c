#include "tm/import/classic.h"

Classic *classic_new(Arena *arena, const Source *source, const char *format_name,
                     const char *blank) {
  Classic *classic = NEW(arena, Classic);
  *classic = (Classic){
      .arena = arena, .source = source, .blank = blank, .tapes = 1, .format = format_name};
  classic->state_indices.arena = classic->keys.arena = arena;
  return classic;
}

size_t classic_state(Classic *classic, const char *name, Place place) {
  void **slot = map_string_slot(&classic->state_indices, name);
  if (*slot) return unbox_index(*slot);
  check_state_limit(classic->arena, classic->states.count, place);
  *slot = box_index(classic->states.count);
  PUSH(classic->arena, classic->states, {.name = name, .place = place});
  return classic->states.count - 1;
}

ClassicRule classic_rule(const Classic *classic, size_t next, Place place) {
  return (ClassicRule){NEW_ARRAY(classic->arena, ClassicStep, classic->tapes), next, place};
}

void classic_add_rule(Classic *classic, size_t state, ClassicRule rule) {
  check_rule_limit(classic->arena, classic->rule_count++, rule.place);
  PUSH(classic->arena, classic->states.items[state].rules, rule);
}

void classic_set_rule(Classic *classic, size_t state, ClassicRule rule) {
  ClassicState *owner = &classic->states.items[state];
  Text key = {.arena = classic->arena};
  text_format(&key, "%zu", state);
  for (size_t i = 0; i < classic->tapes; i++)
    text_format(&key, "\n%s", rule.tapes[i].read ? rule.tapes[i].read : "");
  void **slot = map_string_slot(&classic->keys, key.items);
  arena_release(classic->arena, key.items);
  if (!*slot) {
    *slot = box_index(owner->rules.count);
    classic_add_rule(classic, state, rule);
    return;
  }
  ClassicRule *earlier = &owner->rules.items[unbox_index(*slot)];
  warn_at(classic->arena, rule.place,
          "line %u and line %u both give a rule for state '%s' and the same symbols; the one on "
          "line %u is used",
          earlier->place.line, rule.place.line, owner->name, rule.place.line);
  *earlier = rule;
}

Field field_at(Arena *arena, const Source *source, size_t line_index, const char *line,
               const char *start, size_t length) {
  Place place = {source, (uint32_t)line_index + 1, 1};
  for (const char *end = start + MIN(length, strspn(start, " \t")); line < end; line++)
    place.column += !utf8_continues(*line);
  return (Field){trim(arena, start, length), place};
}
