#include "lambda/blc.h"

#include "lambda/lexer.h"
#include "lambda/print.h"
#include "support/diagnostic.h"

#include <limits.h>

void blc_print(Text *out, const Term *term) {
  require_printable(out->arena, term);
  Terms pending = {0};
  PUSH(out->arena, pending, term);
  while (pending.count) {
    term = term_unfold(POP(pending));
    if (term->kind == TERM_VAR) text_repeat(out, "1", term->reach);
    text_add(out, term->kind == TERM_VAR ? "0" : term->kind == TERM_LAM ? "00" : "01");
    if (term->kind == TERM_APP) PUSH(out->arena, pending, term->argument);
    if (term->left) PUSH(out->arena, pending, term->left);
  }
  arena_release(out->arena, pending.items);
}

void blc8_print(Text *out, const Term *term) {
  Text bits = {.arena = out->arena};
  blc_print(&bits, term);
  for (size_t i = 0; i < bits.count; i += CHAR_BIT) {
    uint8_t byte = 0;
    for (size_t j = i; j < i + CHAR_BIT; j++)
      byte = (uint8_t)(byte << 1 | (j < bits.count && bits.items[j] == '1'));
    text_add_bytes(out, (const char *)&byte, 1);
  }
}

const Source *blc8_unpacked(Arena *arena, const char *name, const char *bytes, size_t length) {
  Text bits = {.arena = arena};
  for (size_t i = 0; i < length; i++)
    for (int bit = CHAR_BIT; bit--;) text_add(&bits, (uint8_t)bytes[i] >> bit & 1 ? "1" : "0");
  return arena_copy(arena, &(Source){name, text_string(&bits), bits.count}, 1, sizeof(Source));
}

typedef struct {
  Arena *scratch;
  const Source *source;
  const char *next, *end;
  Strings binders;
} Reader;

static _Noreturn void refuse(const Reader *reader, const char *position, const char *cause) {
  fail(reader->scratch, STATUS_BAD_INPUT, source_place(reader->source, position), "%s", cause);
}

static bool read_bit(Reader *reader) {
  const char *bit = skip_blanks(reader->next, reader->end);
  if (bit == reader->end) refuse(reader, reader->next, "the bits end in the middle of a term");
  if (*bit != '0' && *bit != '1')
    refuse(reader, bit, "binary λ-calculus has only the digits 0 and 1");
  reader->next = bit + 1;
  return *bit == '1';
}

static const Term *read_variable(Reader *reader, TermStore *store) {
  const char *start = reader->next - 1;
  uint32_t index = 0;
  while (read_bit(reader)) index++;
  if (index >= reader->binders.count)
    refuse(reader, start,
           format(reader->scratch, "unbound variable: index %u, under %s", index,
                  counted(reader->scratch, reader->binders.count, "abstraction")));
  return term_var(store, index, reader->binders.items[reader->binders.count - 1 - index]);
}

const Term *blc_parse(TermStore *store, const Source *source, ParseOptions options) {
  typedef struct {
    TermKind kind;
    const Term *function;
  } Open;
  Arena *scratch = arena_child(store->arena);
  Reader reader = {scratch,
                   source,
                   options.from ? options.from : source->text,
                   options.to ? options.to : source->text + source->length,
                   {0}};
  VECTOR(Open) open = {0};
  const Term *term = NULL;
  do {
    if (!read_bit(&reader)) {
      PUSH(scratch, open, {read_bit(&reader) ? TERM_APP : TERM_LAM, NULL});
      if (TOP(open).kind == TERM_APP) continue;
      const char *name = format(scratch, "x%zu", reader.binders.count);
      PUSH(scratch, reader.binders, store_name(store, name, strlen(name)));
      continue;
    }
    term = read_variable(&reader, store);
    for (; open.count && (TOP(open).kind == TERM_LAM || TOP(open).function); open.count--)
      term = TOP(open).function ? term_app(store, TOP(open).function, term)
                                : term_lam(store, POP(reader.binders), term);
    if (open.count) TOP(open).function = term;
  } while (open.count);
  const char *rest = skip_blanks(reader.next, reader.end);
  bool is_padding = options.syntax == SYNTAX_BLC8 && reader.end - rest < CHAR_BIT;
  if (rest != reader.end && !is_padding)
    refuse(&reader, rest, "the term is complete here, but more follows");
  arena_free(scratch);
  return term;
}
