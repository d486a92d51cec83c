#include "encoder/decode.h"

#include "lambda/walk.h"
#include "support/limits.h"

// A closure, or a closed term with no closure of its own. A NULL term stands for a failure.
typedef struct {
  const Term *term;
  const Closure *closure;
} Value;

typedef struct {
  Arena *arena;
  bool failed;
} Decoder;

typedef VECTOR(Symbol) Symbols;

// What a subterm of `value`, under that many of its binders, stands for.
static Value part(Value value, const Term *subterm, size_t binders) {
  if (!subterm->reach) return (Value){subterm, NULL};
  if (subterm->kind != TERM_VAR || term_index(subterm) < binders || !value.closure)
    return (Value){0};
  const Closure *entry = closure_lookup(value.closure, term_index(subterm) - (uint32_t)binders);
  return (Value){entry->term, entry};
}

static ScottCase case_of(Value value) {
  return value.term ? scott_case(value.term) : (ScottCase){0};
}

static size_t symbol(Decoder *decoder, const ScottAlphabet *alphabet, Value value) {
  ScottCase found = case_of(value);
  decoder->failed |= found.binders != alphabet->size || found.field;
  return found.choice;
}

static Symbols string(Decoder *decoder, const ScottAlphabet *alphabet, Value value) {
  Symbols symbols = {0};
  for (;;) {
    ScottCase found = case_of(value);
    decoder->failed |=
        found.binders != alphabet->size + 1 || (found.choice == alphabet->size) != !found.field;
    if (decoder->failed || !found.field) return symbols;
    PUSH(decoder->arena, symbols, (Symbol)found.choice);
    value = part(value, found.field, found.binders);
  }
}

static size_t number(Decoder *decoder, const Encoding *encoding, Value value) {
  Symbols bits = string(decoder, &encoding->digits, value);
  decoder->failed |= bits.count > 62 || (bits.count && !TOP(bits));
  size_t total = 0;
  while (bits.count) total = total * 2 + POP(bits);
  return total;
}

static TapeContents tape(Decoder *decoder, const ScottAlphabet *alphabet, const Value fields[3]) {
  Symbols left = string(decoder, alphabet, fields[0]), cells = {0};
  size_t head = left.count;
  while (left.count) PUSH(decoder->arena, cells, POP(left));
  PUSH(decoder->arena, cells, (Symbol)symbol(decoder, alphabet, fields[1]));
  EACH (cell, string(decoder, alphabet, fields[2])) PUSH(decoder->arena, cells, *cell);
  return (TapeContents){cells.items, cells.count, head};
}

static TapeContents input_tape(Decoder *decoder, const Encoding *encoding, const Value *fields) {
  if (encoding->kind == ENCODING_INTRINSIC) return tape(decoder, &encoding->input, fields);
  Symbols cells = string(decoder, &encoding->input, fields[0]);
  size_t position = number(decoder, encoding, fields[1]);
  if (encoding->kind == ENCODING_CURSOR) {
    Symbols suffix = string(decoder, &encoding->input, fields[2]);
    decoder->failed |= position + suffix.count != cells.count;
    for (size_t i = 0; i < suffix.count && !decoder->failed; i++)
      decoder->failed = suffix.items[i] != cells.items[position + i];
  }
  return (TapeContents){cells.items, cells.count, position};
}

// λc. c t1 … tn
static bool untuple(Value tuple, Value *fields, size_t width) {
  if (tuple.term->kind != TERM_LAM) return false;
  const Term *spine = tuple.term->body;
  for (; width && spine->kind == TERM_APP; spine = spine->function)
    fields[--width] = part(tuple, spine->argument, 1);
  return !width && spine->kind == TERM_VAR && term_index(spine) == 0;
}

bool decode_configuration(Arena *arena, const Encoding *encoding, const Closure *closure,
                          Configuration *decoded) {
  const Machine *machine = encoding->machine;
  size_t width = tuple_width(encoding), tapes = machine->tapes.count;
  Value fields[3 * MAX_TAPES + 4] = {{0}};
  if (!closure || !untuple((Value){closure->term, closure}, fields, width)) return false;
  Decoder decoder = {.arena = arena};
  TapeContents input = input_tape(&decoder, encoding, fields);
  if (decoder.failed || input.length < 2 || input.cells[0] != left_marker(machine) ||
      input.cells[input.length - 1] != right_marker(machine))
    return false;
  *decoded = (Configuration){{input.cells + 1, input.length - 2},
                             input.head,
                             NEW_ARRAY(arena, TapeContents, tapes),
                             symbol(&decoder, &encoding->states, fields[width - 1])};
  for (size_t i = 0; i < tapes; i++)
    decoded->tapes[i] = tape(&decoder, &encoding->work, fields + width - 1 - 3 * (tapes - i));
  return !decoder.failed;
}

// step x k C
const Closure *step_argument(Closures stack) {
  return stack.count >= 3 ? stack.items[stack.count - 3] : NULL;
}

Verdict decode_verdict(const Term *result) {
  ScottCase found = scott_case(result);
  if (found.binders != 2 || found.field) return VERDICT_UNKNOWN;
  return found.choice == 0 ? VERDICT_ACCEPT : VERDICT_REJECT;
}

// fix (λx k C. C (λi n l a r q. …))
static bool looks_like_trans(const Encoding *encoding, const Term *term) {
  if (term->kind != TERM_APP || term->reach) return false;
  size_t binders;
  const Term *body = term_under_binders(term->argument, &binders);
  if (binders != 3 || body->kind != TERM_APP || body->function->kind != TERM_VAR ||
      term_index(body->function))
    return false;
  term_under_binders(body->argument, &binders);
  return binders == tuple_width(encoding) &&
         terms_equivalent(encoding->arena, term->function, encoding->trans->function);
}

Encoding *encoding_with_term(const Encoding *encoding, const Term *term) {
  Encoding *other = arena_copy(encoding->arena, encoding, 1, sizeof *encoding);
  size_t found = 0;
  EACH (node, term_nodes(encoding->arena, term)) {
    if (!looks_like_trans(encoding, *node)) continue;
    other->trans = *node;
    found++;
  }
  other->term = term;
  other->runner = runner_of(other);
  if (found != 1) other->trans = NULL;
  other->step = other->trans ? other->trans->argument : NULL;
  return other;
}
