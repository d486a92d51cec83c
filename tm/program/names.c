// What each name means. As in Python, a function's variables are those that it assigns, and any
// other is the top level's.
#include "support/limits.h"
#include "support/map.h"
#include "tm/program/parser.h"

static size_t slot_of(const Function *function, const char *name) {
  for (size_t slot = 0; slot < function->variables.count; slot++)
    if (equal(function->variables.items[slot], name)) return slot;
  return NOT_FOUND;
}

void declare(Parser *parser, Function *function, const char *name) {
  if (slot_of(function, name) == NOT_FOUND) PUSH(parser->arena, function->variables, name);
}

static const Function *function_named(const Script *script, const char *name) {
  EACH (function, script->functions)
    if (equal((*function)->name, name)) return *function;
  return NULL;
}

static void resolve_variable(const Parser *parser, Mention mention) {
  Expression *name = mention.expression;
  name->owner =
      slot_of(mention.within, name->text) == NOT_FOUND ? &parser->script->main : mention.within;
  name->slot = slot_of(name->owner, name->text);
  if (name->slot == NOT_FOUND)
    error_at(parser->arena, name->place, "nothing is assigned to '%s'%s", name->text,
             suggestion(parser->arena, name->text, mention.within->variables.items,
                        mention.within->variables.count));
}

static void resolve_call(const Parser *parser, Mention mention) {
  Expression *call = mention.expression;
  const Function *function = function_named(parser->script, call->text);
  if (slot_of(mention.within, call->text) != NOT_FOUND ||
      slot_of(&parser->script->main, call->text) != NOT_FOUND ||
      (function && call->kind != IS_CALL))
    fail(parser->arena, STATUS_BAD_INPUT, call->place, "'%s' has two meanings here; rename one",
         call->text);
  if (call->kind != IS_CALL) return;
  if (!function) {
    refuse_if_lacking(parser, &(Lexeme){A_NAME, call->text, .place = call->place});
    fail(parser->arena, STATUS_BAD_INPUT, call->place, "there is no function '%s'", call->text);
  }
  call->owner = function;
  if (function->parameters != call->parts.count)
    error_at(parser->arena, call->place, "%s takes %s", call->text,
             counted(parser->arena, function->parameters, "argument"));
}

// What running a function leads to.
typedef struct {
  bool is_open;
  size_t depth;
  uint32_t last_definition; // a line
} Reach;

static Reach reach_of(const Parser *parser, Map *known, const Function *function, size_t depth) {
  Reach *reach = map_pointer_get(known, function);
  if (reach) return *reach;
  check_depth(parser, depth);
  reach = *map_pointer_slot(known, function) = NEW(parser->arena, Reach);
  *reach = (Reach){true, 0, function->place.line};
  EACH (mention, parser->mentions) {
    const Expression *call = mention->expression;
    if (mention->within != function || call->kind != IS_CALL) continue;
    Reach called = reach_of(parser, known, call->owner, depth + 1);
    if (called.is_open)
      fail(parser->arena, STATUS_BAD_INPUT, call->place,
           "'%s' calls itself; there is no recursion, since its stack would not be log-space",
           call->text);
    if (function == &parser->script->main && called.last_definition > call->place.line)
      error_at(parser->arena, call->place,
               "this call needs the function on line %u, which is not defined yet",
               called.last_definition);
    *reach = (Reach){true, MAX(reach->depth, called.depth + 1),
                     MAX(reach->last_definition, called.last_definition)};
  }
  if (reach->depth > MAX_PROGRAM_CALLS)
    fail(parser->arena, STATUS_LIMIT, function->place, "call depth limit: calls may nest %d deep",
         MAX_PROGRAM_CALLS);
  reach->is_open = false;
  return *reach;
}

void resolve_names(Parser *parser) {
  const Script *script = parser->script;
  EACH (function, script->functions)
    if (function_named(script, (*function)->name) != *function)
      error_at(parser->arena, (*function)->place, "'%s' is defined twice", (*function)->name);
  EACH (mention, parser->mentions)
    (mention->expression->kind == IS_NAME ? resolve_variable : resolve_call)(parser, *mention);
  Map known = {.arena = parser->arena};
  reach_of(parser, &known, &script->main, 0);
  EACH (function, script->functions) reach_of(parser, &known, *function, 0);
}
