// States, and the expansion of routines. A state written as a call becomes the routine's first
// state, and the routine's other states join the machine as `caller.state`.
#include "tm/spec/reader.h"

#include "support/limits.h"

static void scope_add_state(Scope *scope, const char *name, size_t state) {
  *map_string_slot(&scope->states, name) = box_index(state);
  PUSH(scope->states.arena, scope->state_names, name);
}

void scope_add_tape(Scope *scope, const char *name, size_t tape) {
  *map_string_slot(&scope->tapes, name) = box_index(tape);
  PUSH(scope->tapes.arena, scope->tape_names, name);
}

Scope scope_new(SpecReader *reader, const Scope *caller) {
  Map empty = {.arena = reader->arena};
  return (Scope){.caller = caller, .prefix = "", .tapes = empty, .states = empty, .symbols = empty};
}

static size_t resolve(SpecReader *reader, const Map *meanings, Strings names, const Node *node,
                      const char *noun) {
  const char *name = yaml_text(reader->arena, node, format(reader->arena, "a %s's name", noun));
  if (!name) return NOT_FOUND;
  size_t index = unbox_index(map_string_get(meanings, name));
  if (index == NOT_FOUND)
    error_at(reader->arena, node->place, "undefined %s '%s'%s", noun, name,
             suggestion(reader->arena, name, names.items, names.count));
  return index;
}

size_t resolve_state(SpecReader *reader, const Scope *scope, const Node *name) {
  return resolve(reader, &scope->states, scope->state_names, name, "state");
}

size_t resolve_tape(SpecReader *reader, const Scope *scope, const Node *name) {
  return resolve(reader, &scope->tapes, scope->tape_names, name, "tape");
}

const char *resolve_symbol_name(SpecReader *reader, const Scope *scope, const Node *node) {
  const char *name = yaml_text(reader->arena, node, "a symbol");
  const char *passed = name ? map_string_get(&scope->symbols, name) : NULL;
  return passed ? passed : name;
}

// ---- Calls

static const Node *argument(SpecReader *reader, const Scope *inner, const Node *call,
                            const char *parameter, const char *kind) {
  const Node *value = yaml_get(call, parameter);
  if (!value)
    error_at(reader->arena, call->place, "the routine '%s' needs its %s `%s`", inner->routine->name,
             kind, parameter);
  return value;
}

static void pass_tapes(SpecReader *reader, Scope *inner, const Node *call) {
  const Scope *caller = inner->caller;
  bool passed[MAX_TAPES] = {false};
  EACH (parameter, inner->routine->tapes) {
    size_t tape = NOT_FOUND;
    const Node *value = NULL;
    if (!yaml_get(call, *parameter) && caller->tape_names.count == 1 &&
        inner->routine->tapes.count == 1)
      tape = unbox_index(map_string_get(&caller->tapes, caller->tape_names.items[0]));
    else if ((value = argument(reader, inner, call, *parameter, "tape")))
      tape = resolve_tape(reader, caller, value);
    if (tape == NOT_FOUND) continue;
    if (value && passed[tape])
      error_at(reader->arena, value->place,
               "the tape '%s' is passed twice; a routine's tapes must differ", value->text);
    passed[tape] = true;
    scope_add_tape(inner, *parameter, tape);
  }
}

static void pass_arguments(SpecReader *reader, Scope *inner, const Node *call) {
  const Routine *routine = inner->routine;
  Strings keys = {0};
  PUSH(reader->arena, keys, "call");
  EACH (name, routine->tapes) PUSH(reader->arena, keys, *name);
  EACH (name, routine->symbols) PUSH(reader->arena, keys, *name);
  EACH (name, routine->exits) PUSH(reader->arena, keys, *name);
  yaml_check_keys(reader->arena, call, keys.items, keys.count,
                  format(reader->arena, "a call of '%s'", routine->name));

  pass_tapes(reader, inner, call);
  EACH (parameter, routine->symbols) {
    const Node *value = argument(reader, inner, call, *parameter, "symbol");
    if (value)
      *map_string_slot(&inner->symbols, *parameter) =
          (void *)resolve_symbol_name(reader, inner->caller, value);
  }
  EACH (parameter, routine->exits) {
    const Node *value = argument(reader, inner, call, *parameter, "exit");
    if (value) scope_add_state(inner, *parameter, resolve_state(reader, inner->caller, value));
  }
}

static bool may_expand(SpecReader *reader, const Scope *scope, const Routine *routine,
                       Place place) {
  size_t depth = 0;
  for (; scope; scope = scope->caller, depth++) {
    if (scope->routine != routine) continue;
    error_at(reader->arena, place,
             "the routine '%s' calls itself; routines are expanded in place, so recursion would "
             "never end",
             routine->name);
    return false;
  }
  if (depth > MAX_CALL_DEPTH)
    fail(reader->arena, STATUS_LIMIT, place, "routine depth limit: calls may nest %d deep",
         MAX_CALL_DEPTH);
  return true;
}

static const char *arguments_text(Arena *arena, const Scope *inner, const Machine *machine) {
  Strings values = {0};
  EACH (name, inner->tape_names)
    PUSH(arena, values, machine->tapes.items[unbox_index(map_string_get(&inner->tapes, *name))]);
  EACH (name, inner->routine->symbols) PUSH(arena, values, map_string_get(&inner->symbols, *name));
  return join(arena, values.items, values.count, ", ");
}

static void expand_call(SpecReader *reader, const Scope *scope, size_t state, const char *name,
                        const Node *node) {
  const Context *context = arena_context(reader->arena);
  size_t errors = context->error_count;
  Scope inner = scope_new(reader, scope);
  inner.routine = find_routine(reader, scope, yaml_get(node, "call"));
  if (!inner.routine || !may_expand(reader, scope, inner.routine, node->place)) return;
  pass_arguments(reader, &inner, node);
  if (context->error_count > errors) return;

  Call *call = NEW(reader->arena, Call);
  *call = (Call){inner.routine->name, arguments_text(reader->arena, &inner, reader->machine),
                 node->place,         state,
                 scope->call,         .is_built_in = inner.routine->is_built_in};
  EACH (exit, inner.routine->exits)
    PUSH(reader->arena, call->exits, {*exit, unbox_index(map_string_get(&inner.states, *exit))});
  PUSH(reader->arena, reader->calls, call);
  *map_pointer_slot(&reader->called, inner.routine->definition) = call;
  inner.call = reader->machine->states.items[state].call = call;
  inner.prefix = format(reader->arena, "%s%s.", scope->prefix, name);
  read_states(reader, &inner, yaml_get(inner.routine->definition, "states"));
  if (context->error_count > errors)
    note_at(reader->arena, node->place, "in the routine '%s', called here", call->routine);
}

// ---- States

static bool has_no_rules(const Node *body) {
  return yaml_is_empty(body) || (body->kind == NODE_LIST && !body->items.count);
}

static size_t declare_state(SpecReader *reader, Scope *scope, Pair state, bool is_entry) {
  const char *name = yaml_text(reader->arena, state.key, "a state's name");
  if (!name) return NOT_FOUND;
  if (!scope->routine && (equal(name, reader->accept) || equal(name, reader->reject))) {
    if (!has_no_rules(state.value))
      error_at(reader->arena, state.key->place, "'%s' is a final state, so it cannot have rules",
               name);
    return NOT_FOUND;
  }
  if (map_string_get(&scope->states, name)) {
    error_at(reader->arena, state.key->place,
             "'%s' is an exit of this routine, so it cannot have rules", name);
    return NOT_FOUND;
  }
  size_t index = is_entry ? scope->call->entry : reader->machine->states.count;
  if (!is_entry) {
    const char *full_name = format(reader->arena, "%s%s", scope->prefix, name);
    void **taken = map_string_slot(&reader->state_names, full_name);
    if (*taken || equal(full_name, reader->accept) || equal(full_name, reader->reject))
      error_at(reader->arena, state.key->place, "with routines expanded, two states are named '%s'",
               full_name);
    *taken = box_index(machine_add_state(reader->machine, full_name, state.key->place));
    TOP(reader->machine->states).call = scope->call;
  }
  scope_add_state(scope, name, index);
  return index;
}

static void read_state(SpecReader *reader, const Scope *scope, size_t index, Pair state) {
  if (yaml_get(state.value, "call"))
    expand_call(reader, scope, index, state.key->text, state.value);
  else if (state.value->kind != NODE_LIST && !yaml_is_empty(state.value))
    error_at(reader->arena, state.value->place,
             "a state must be a list of rules, each after a `- `, or a map with `call`");
  else
    EACH (rule, state.value->items) read_rule(reader, scope, index, *rule);
}

// The recursion through expand_call is no deeper than MAX_CALL_DEPTH.
void read_states(SpecReader *reader, Scope *scope, const Node *states) {
  if (!yaml_is_empty(states)) yaml_expect(reader->arena, states, NODE_MAP, "`states`");
  const Node *start = scope->routine ? yaml_get(scope->routine->definition, "start") : NULL;
  size_t *indices = NEW_ARRAY(reader->arena, size_t, states->pairs.count);
  for (size_t i = 0; i < states->pairs.count; i++) {
    Pair state = states->pairs.items[i];
    indices[i] =
        declare_state(reader, scope, state,
                      scope->routine && (start ? equal(start->text, state.key->text) : i == 0));
  }
  // A routine cannot know what its caller has renamed the final states to.
  const char *accept = scope->routine ? "accept" : reader->accept,
             *reject = scope->routine ? "reject" : reader->reject;
  if (!map_string_get(&scope->states, accept)) scope_add_state(scope, accept, PENDING_ACCEPT);
  if (!map_string_get(&scope->states, reject)) scope_add_state(scope, reject, PENDING_REJECT);
  for (size_t i = 0; i < states->pairs.count; i++)
    if (indices[i] != NOT_FOUND) read_state(reader, scope, indices[i], states->pairs.items[i]);
}
