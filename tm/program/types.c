#include "tm/program/types.h"

#include "support/text.h"

const char *type_name(Type type) {
  static const char *const names[] = {"no value", "an integer", "a boolean", "a character",
                                      "either a character or a number"};
  return names[type];
}

Type common_type(Type a, Type b) {
  if (!a || !b || a == b) return a ? a : b;
  return a <= TYPE_BOOLEAN && b <= TYPE_BOOLEAN ? TYPE_INTEGER : TYPE_MIXED;
}

Type type_of(const Typing *typing, const Expression *expression) {
  Type common = TYPE_UNKNOWN;
  switch (expression->kind) {
  case IS_NAME:
    return (expression->owner == typing->function ? typing : typing->top_level)
        ->variables[expression->slot];
  case IS_CALL: return type_call(typing, expression)->result;
  case IS_OUTPUT: return TYPE_UNKNOWN;
  case IS_TEXT:
  case IS_INDEX: return TYPE_CHARACTER;
  case IS_BOOLEAN:
  case IS_COMPARISON:
  case IS_MEMBERSHIP:
  case IS_NOT: return TYPE_BOOLEAN;
  case IS_AND:
  case IS_OR:
  case IS_MIN:
  case IS_MAX:
  case IS_CONDITIONAL:
    for (size_t i = expression->kind == IS_CONDITIONAL; i < expression->parts.count; i++)
      common = common_type(common, type_of(typing, expression->parts.items[i]));
    return common;
  default: return TYPE_INTEGER;
  }
}

// Returns whether a variable has gained its type.
static bool infer(Typing *typing, Suite suite) {
  bool has_changed = false;
  EACH (each, suite) {
    const Statement *statement = *each;
    for (size_t i = 0; i < statement->targets.count; i++) {
      Type *type = &typing->variables[statement->targets.items[i]->slot];
      if (*type) continue;
      *type = statement->kind == DO_FOR_WORD ? TYPE_CHARACTER
              : statement->kind == DO_FOR_RANGE
                  ? TYPE_INTEGER
                  : type_of(typing, statement->values.items[i % statement->values.count]);
      has_changed |= *type != TYPE_UNKNOWN;
    }
    if (statement->kind == DO_RETURN && statement->values.count)
      typing->result = common_type(typing->result, type_of(typing, statement->values.items[0]));
    has_changed |= infer(typing, statement->body);
    has_changed |= infer(typing, statement->otherwise);
  }
  return has_changed;
}

static Typing *new_typing(Arena *arena, const Function *function) {
  Typing *typing = NEW(arena, Typing);
  *typing = (Typing){function, NEW_ARRAY(arena, Type, function->variables.count),
                     .top_level = typing, .calls.arena = arena};
  return typing;
}

Typing *type_call(const Typing *typing, const Expression *call) {
  Map *calls = &typing->top_level->calls;
  Text key = {.arena = calls->arena};
  EACH (argument, call->parts) text_format(&key, "%d", (int)type_of(typing, *argument));
  text_add(&key, call->owner->name);
  Typing *called = map_string_get(calls, key.items);
  if (!called) {
    called = *map_string_slot(calls, key.items) = new_typing(calls->arena, call->owner);
    called->top_level = typing->top_level;
    for (size_t i = 0; i < call->parts.count; i++)
      called->variables[i] = (Type)(key.items[i] - '0');
    while (infer(called, call->owner->body)) continue;
  }
  arena_release(key.arena, key.items);
  return called;
}

// A call may have been typed before a variable that it reads, so each pass forgets the calls.
Typing *type_program(Arena *arena, const Script *script) {
  Typing *typing = new_typing(arena, &script->main);
  typing->variables[SLOT_OF_N] = TYPE_INTEGER;
  while (infer(typing, script->main.body)) typing->calls = (Map){.arena = arena};
  return typing;
}
