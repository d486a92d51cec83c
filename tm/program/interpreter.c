// The recursion is bounded by the parser's limits on nesting and on calls.
#include "tm/program/interpreter.h"

#include "support/limits.h"

typedef enum { GOES_ON, BREAKS, CONTINUES, RETURNS } Flow;

typedef struct {
  Interpreter *interpreter;
  const Function *function;
  Datum *variables, *top_level;
  size_t *turns_taken;
  bool *has_stopped; // then every value is meaningless, and nothing more is done
  Datum result;
} Activation;

static Datum integer(Integer number) { return (Datum){HOLDS_INTEGER, number}; }
static Datum boolean(bool truth) { return (Datum){HOLDS_BOOLEAN, truth}; }
static bool is_true(Datum datum) { return datum.holds == HOLDS_CHARACTER || datum.number; }

static Datum stop(const Activation *now, Cause cause, Place place) {
  if (!*now->has_stopped) now->interpreter->fault = (Fault){cause, place};
  *now->has_stopped = true;
  return integer(0);
}

// Past the interpreter's own width, it cannot tell whether the limit is passed.
static Datum bounded(const Activation *now, Integer number, bool has_wrapped, Place place) {
  uint64_t bits = now->interpreter->most_bits;
  Integer limit = (Integer)1 << MIN(bits, MOST_INTERPRETED_BITS);
  if (!has_wrapped && number < limit && number > -limit) return integer(number);
  return stop(now, bits > MOST_INTERPRETED_BITS ? FAULT_NONE : FAULT_OVERFLOW, place);
}

static Datum letter_at(const Interpreter *interpreter, size_t index) {
  return (Datum){HOLDS_CHARACTER,
                 utf8_decode(interpreter->input->names.items[interpreter->word.symbols[index]])};
}

static Datum evaluate(Activation *now, const Expression *expression);
static Flow run_suite(Activation *now, Suite suite);

static Datum part(Activation *now, const Expression *expression, size_t index) {
  return evaluate(now, expression->parts.items[index]);
}

static Datum arithmetic(Activation *now, const Expression *expression) {
  Integer a = part(now, expression, 0).number, b = part(now, expression, 1).number, product;
  if (expression->kind == IS_SUM || expression->kind == IS_DIFFERENCE)
    return bounded(now, expression->kind == IS_SUM ? a + b : a - b, false, expression->place);
  if (expression->kind == IS_PRODUCT) {
    bool has_wrapped = __builtin_mul_overflow(a, b, &product);
    return bounded(now, product, has_wrapped, expression->place);
  }
  if (!b) return stop(now, FAULT_DIVISION, expression->place);
  Integer floor = a / b - (a % b && (a < 0) != (b < 0));
  return integer(expression->kind == IS_QUOTIENT ? floor : a - floor * b);
}

static Datum compare(Activation *now, const Expression *chain) {
  Integer left = part(now, chain, 0).number;
  for (size_t i = 0; i < chain->relations.count; i++) {
    Integer right = part(now, chain, i + 1).number;
    if (!(chain->relations.items[i] & (left < right ? LESS : left > right ? GREATER : EQUAL)))
      return boolean(false);
    left = right;
  }
  return boolean(true);
}

static Datum extreme(Activation *now, const Expression *expression) {
  Datum best = part(now, expression, 0);
  for (size_t i = 1; i < expression->parts.count; i++) {
    Datum other = part(now, expression, i);
    if (expression->kind == IS_MIN ? other.number < best.number : other.number > best.number)
      best = other;
  }
  return best;
}

static bool holds_character(const char *text, Integer character) {
  for (; *text; text += utf8_width(text))
    if (utf8_decode(text) == character) return true;
  return false;
}

static void write_character(const Activation *now, Integer character, Place place) {
  Interpreter *interpreter = now->interpreter;
  Strings names = interpreter->output->names;
  size_t symbol = 0;
  while (symbol < names.count && utf8_decode(names.items[symbol]) != character) symbol++;
  if (symbol == names.count) stop(now, FAULT_OUTPUT, place);
  if (interpreter->written.count > MAX_WORD_LENGTH) stop(now, FAULT_NONE, place);
  if (!*now->has_stopped) PUSH(interpreter->arena, interpreter->written, (Symbol)symbol);
}

static Datum write_out(Activation *now, const Expression *call) {
  const Expression *argument = call->parts.items[0];
  if (argument->kind != IS_TEXT) write_character(now, evaluate(now, argument).number, call->place);
  for (const char *at = argument->kind == IS_TEXT ? argument->text : ""; *at; at += utf8_width(at))
    write_character(now, utf8_decode(at), call->place);
  return (Datum){0};
}

static Datum choose(Activation *now, const Expression *call) {
  Interpreter *interpreter = now->interpreter;
  Integer among = part(now, call, 0).number;
  if (among < 1 || *now->has_stopped) return stop(now, FAULT_NO_CHOICE, call->place);
  if (*now->turns_taken == interpreter->turns.count)
    PUSH(interpreter->arena, interpreter->turns,
         {interpreter->random ? random_word(interpreter->random) % among : 0, among});
  return integer(interpreter->turns.items[(*now->turns_taken)++].taken);
}

static Datum call_function(Activation *now, const Expression *call) {
  Arena *arena = now->interpreter->arena;
  Activation inner = *now;
  inner.function = call->owner;
  size_t bytes = inner.function->variables.count * sizeof(Datum);
  inner.variables = memset(arena_resize(arena, NULL, bytes), 0, bytes);
  inner.result = (Datum){0};
  for (size_t i = 0; i < call->parts.count; i++) inner.variables[i] = part(now, call, i);
  run_suite(&inner, inner.function->body);
  arena_release(arena, inner.variables);
  return inner.result;
}

static Datum read_variable(const Activation *now, const Expression *name) {
  Datum datum = (name->owner == now->function ? now->variables : now->top_level)[name->slot];
  return datum.holds ? datum : stop(now, FAULT_UNASSIGNED, name->place);
}

static Datum read_letter(Activation *now, const Expression *expression) {
  Integer index = part(now, expression, 0).number, length = now->interpreter->word.length;
  if (index < -length || index >= length) return stop(now, FAULT_INDEX, expression->place);
  return letter_at(now->interpreter, (size_t)(index < 0 ? index + length : index));
}

// Its value may be nothing.
static Datum perform(Activation *now, const Expression *expression) {
  Datum first;
  switch (expression->kind) {
  case IS_INTEGER: return bounded(now, expression->number, false, expression->place);
  case IS_BOOLEAN: return boolean(expression->number);
  case IS_TEXT: return (Datum){HOLDS_CHARACTER, utf8_decode(expression->text)};
  case IS_NAME: return read_variable(now, expression);
  case IS_LENGTH: return integer(now->interpreter->word.length);
  case IS_INDEX: return read_letter(now, expression);
  case IS_NEGATION: return integer(-part(now, expression, 0).number);
  case IS_COMPARISON: return compare(now, expression);
  case IS_MEMBERSHIP:
    return boolean(holds_character(expression->text, part(now, expression, 0).number));
  case IS_NOT: return boolean(!is_true(part(now, expression, 0)));
  case IS_AND:
  case IS_OR:
    first = part(now, expression, 0);
    return is_true(first) == (expression->kind == IS_OR) ? first : part(now, expression, 1);
  case IS_CONDITIONAL: return part(now, expression, is_true(part(now, expression, 0)) ? 1 : 2);
  case IS_MIN:
  case IS_MAX: return extreme(now, expression);
  case IS_ABS:
    first = part(now, expression, 0);
    return integer(first.number < 0 ? -first.number : first.number);
  case IS_INT:
    first = part(now, expression, 0);
    if (first.holds != HOLDS_CHARACTER) return integer(first.number);
    return holds_character("0123456789", first.number)
               ? integer(first.number - '0')
               : stop(now, FAULT_NO_DIGIT, expression->place);
  case IS_OUTPUT: return write_out(now, expression);
  case IS_GUESS:
  case IS_RANDOM: return choose(now, expression);
  case IS_CALL: return call_function(now, expression);
  default: return arithmetic(now, expression);
  }
}

static Datum evaluate(Activation *now, const Expression *expression) {
  if (*now->has_stopped) return integer(0);
  Datum datum = perform(now, expression);
  return datum.holds
             ? datum
             : stop(now, FAULT_NO_RETURN,
                    expression->kind == IS_CALL ? expression->owner->end : expression->place);
}

// ---- Statements

// Returns whether the run may go on.
static bool arrive_at(const Activation *now, const Statement *statement) {
  Interpreter *interpreter = now->interpreter;
  if (*now->has_stopped) return false;
  if (interpreter->reached) interpreter->reached[statement->number] = true;
  bool goes_on = interpreter->steps_left &&
                 (!interpreter->watch || interpreter->watch(interpreter->watch_data, statement,
                                                            now->function, now->variables));
  interpreter->steps_left -= goes_on;
  if (!goes_on) stop(now, FAULT_NONE, statement->place);
  return goes_on;
}

static void assign(Activation *now, const Statement *statement) {
  Expressions targets = statement->targets, values = statement->values;
  Datum one, *all = values.count == 1
                        ? &one
                        : arena_resize(now->interpreter->arena, NULL, values.count * sizeof one);
  for (size_t i = 0; i < values.count; i++) all[i] = evaluate(now, values.items[i]);
  for (size_t i = 0; values.count && i < targets.count; i++)
    now->variables[targets.items[i]->slot] = all[i % values.count];
  if (all != &one) arena_release(now->interpreter->arena, all);
}

static Flow run_loop(Activation *now, const Statement *loop) {
  Integer next = 0, end = now->interpreter->word.length, step = 1;
  if (loop->kind == DO_FOR_RANGE) {
    next = evaluate(now, loop->values.items[0]).number;
    end = evaluate(now, loop->values.items[1]).number;
    step = evaluate(now, loop->values.items[2]).number;
    if (!step) stop(now, FAULT_NO_STEP, loop->place);
  }
  do {
    if (loop->kind == DO_WHILE ? !is_true(evaluate(now, loop->values.items[0]))
        : step > 0             ? next >= end
                               : next <= end)
      break;
    if (loop->kind != DO_WHILE)
      now->variables[loop->targets.items[0]->slot] =
          loop->kind == DO_FOR_WORD ? letter_at(now->interpreter, (size_t)next) : integer(next);
    Flow flow = run_suite(now, loop->body);
    if (flow == BREAKS || flow == RETURNS) return flow == RETURNS ? RETURNS : GOES_ON;
    if (loop->kind != DO_WHILE) next = bounded(now, next + step, false, loop->place).number;
  } while (arrive_at(now, loop));
  return GOES_ON;
}

static Flow run_statement(Activation *now, const Statement *statement) {
  switch (statement->kind) {
  case DO_ASSIGN: assign(now, statement); return GOES_ON;
  case DO_EVALUATE: perform(now, statement->values.items[0]); return GOES_ON;
  case DO_IF:
    return run_suite(now, is_true(evaluate(now, statement->values.items[0]))
                              ? statement->body
                              : statement->otherwise);
  case DO_BREAK: return BREAKS;
  case DO_CONTINUE: return CONTINUES;
  case DO_PASS: return GOES_ON;
  case DO_RETURN:
    if (statement->values.count) now->result = evaluate(now, statement->values.items[0]);
    return RETURNS;
  default: return run_loop(now, statement);
  }
}

static Flow run_suite(Activation *now, Suite suite) {
  EACH (statement, suite) {
    Flow flow = arrive_at(now, *statement) ? run_statement(now, *statement) : RETURNS;
    if (flow != GOES_ON) return flow;
  }
  return GOES_ON;
}

void interpret(Interpreter *interpreter) {
  const Function *main = &interpreter->script->main;
  size_t bytes = main->variables.count * sizeof(Datum), turns_taken = 0;
  Datum *variables = memset(arena_resize(interpreter->arena, NULL, bytes), 0, bytes);
  bool has_stopped = false;
  Activation now = {interpreter, main,         variables,
                    variables,   &turns_taken, .has_stopped = &has_stopped};
  variables[SLOT_OF_N] = integer(interpreter->n);
  interpreter->fault = (Fault){0};
  interpreter->written.count = 0;
  run_suite(&now, main->body);
  if (!now.result.holds) stop(&now, FAULT_NO_RETURN, main->end);
  interpreter->verdict = has_stopped           ? VERDICT_UNKNOWN
                         : is_true(now.result) ? VERDICT_ACCEPT
                                               : VERDICT_REJECT;
  arena_release(interpreter->arena, variables);
}

bool next_path(Interpreter *interpreter) {
  Turns *turns = &interpreter->turns;
  while (turns->count && ++TOP(*turns).taken == TOP(*turns).among) turns->count--;
  return turns->count;
}

const char *datum_text(Arena *arena, Datum datum) {
  if (datum.holds == HOLDS_BOOLEAN) return datum.number ? "True" : "False";
  if (datum.holds == HOLDS_CHARACTER)
    return format(arena, "'%s'", utf8_encoded(arena, (uint32_t)datum.number));
  char digits[48], *first = digits + sizeof digits;
  *--first = '\0';
  Integer rest = datum.number < 0 ? -datum.number : datum.number;
  do *--first = (char)('0' + rest % 10);
  while (rest /= 10);
  return format(arena, "%s%s", datum.number < 0 ? "-" : "", first);
}
