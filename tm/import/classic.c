#include "tm/import/classic.h"

Classic *classic_new(Arena *arena, const Source *source, const Format *format,
                     LoadOptions options) {
  Classic *classic = NEW(arena, Classic);
  *classic = (Classic){arena, source, format, options, .blank = format->blank, .tapes = 1};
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

size_t classic_find(const Classic *classic, const char *name) {
  return unbox_index(map_string_get(&classic->state_indices, name));
}

size_t classic_fresh_state(Classic *classic, const char *name, Place place) {
  while (classic_find(classic, name) != NOT_FOUND) name = format(classic->arena, "%s!", name);
  return classic_state(classic, name, place);
}

size_t classic_named(const Classic *classic, const char *name, const char *option) {
  size_t state = classic_find(classic, name);
  if (state != NOT_FOUND) return state;
  Strings names = {0};
  EACH (each, classic->states) PUSH(classic->arena, names, each->name);
  fail(classic->arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
       "%s names '%s', and the machine has no such state%s", option, name,
       suggestion(classic->arena, name, names.items, names.count));
}

ClassicRule classic_rule(const Classic *classic, size_t next, Place place) {
  return (ClassicRule){NEW_ARRAY(classic->arena, ClassicStep, classic->tapes), next,
                       .place = place};
}

void classic_add_rule(Classic *classic, size_t state, ClassicRule rule) {
  check_rule_limit(classic->arena, classic->rule_count++, rule.place);
  PUSH(classic->arena, classic->states.items[state].rules, rule);
}

static bool read_the_same(const Classic *classic, const ClassicRule *a, const ClassicRule *b) {
  for (size_t i = 0; i < classic->tapes; i++) {
    const char *x = a->tapes[i].read, *y = b->tapes[i].read;
    if (x && y ? !equal(x, y) : x != y) return false;
  }
  return true;
}

// The newest rule moves up behind the others that read the same.
static void make_alternative(const Classic *classic, ClassicRules rules) {
  ClassicRule *at = &TOP(rules), rule = *at;
  if (rules.count > MAX_COMPARED_RULES)
    fail(classic->arena, STATUS_LIMIT, rule.place,
         "rule limit: a nondeterministic state may have %d rules", MAX_COMPARED_RULES);
  for (; !read_the_same(classic, at - 1, &rule); at--) *at = at[-1];
  *at = rule;
  at->is_alternative = true;
}

void classic_set_rule(Classic *classic, size_t state, ClassicRule rule) {
  ClassicState *owner = &classic->states.items[state];
  Text key = {.arena = classic->arena};
  text_format(&key, "%zu", state);
  for (size_t i = 0; i < classic->tapes; i++)
    text_format(&key, "\n%s", rule.tapes[i].read ? rule.tapes[i].read : "");
  void **slot = map_string_slot(&classic->keys, key.items);
  arena_release(classic->arena, key.items);
  if (!*slot || classic->options.nondeterministic) {
    classic_add_rule(classic, state, rule);
    if (*slot) make_alternative(classic, owner->rules);
    *slot = box_index(owner->rules.count - 1);
    return;
  }
  ClassicRule *earlier = &owner->rules.items[unbox_index(*slot)];
  warn_at(classic->arena, rule.place,
          "line %u and line %u both give a rule for state '%s' and the same symbols; the one on "
          "line %u is used, and --nondeterministic tries both",
          earlier->place.line, rule.place.line, owner->name, rule.place.line);
  *earlier = rule;
}

const char *classic_symbol(const Classic *classic, const char *text, Place place) {
  if (utf8_length(text) != 1)
    error_at(classic->arena, place, "a symbol is one character, and '%s' is not", text);
  return text;
}

const HeadMark *classic_head_mark(const Classic *classic, const char *letter) {
  EACH (mark, classic->head_marks)
    if (equal(mark->letter, letter)) return mark;
  return NULL;
}
