// A pattern is parsed into a tree, which is then expanded for a size:
//
//   pattern = (atom ("^" count)?)*
//   atom    = symbol | "'" symbol* "'" | "[" pattern "]" | "(" pattern ")"
//           | "{" name ":" pattern "}" | "{" "reverse"? name "}"
//   count   = number | "n" | "(" number? "n" ("/" number)? (("+" | "-") number)? ")"
//
// Both recursions are no deeper than MAX_NESTING.
#include "tm/family.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/random.h"
#include "tm/program/family.h"
#include "tm/word.h"

#include <assert.h>
#include <ctype.h>

#define SPECIAL " \t\n^()[]{}'\""

typedef enum { PIECE_SYMBOL, PIECE_SEQUENCE, PIECE_CHOICE, PIECE_COPY, PIECE_REVERSE } PieceKind;

typedef struct Piece Piece;
struct Piece {
  PieceKind kind;
  Symbol symbol;
  VECTOR(Piece *) parts;
  const Piece *original;          // of a copy
  int64_t times_n, divisor, plus; // it repeats times_n·n / divisor + plus times
  size_t start, length;           // in the word, when it was last expanded
};

typedef struct {
  Arena *arena;
  const Machine *machine;
  const Family *family;
  const char *next;
  Map named;
  Piece *root;
} Parser;

static _Noreturn void refuse(const Parser *parser, const char *cause) {
  Place place = parser->family->place;
  for (const char *at = parser->family->pattern; at < parser->next; at++)
    place.column += !utf8_continues(*at);
  fail(parser->arena, STATUS_BAD_INPUT, place, "in this pattern: %s", cause);
}

static char peek(Parser *parser) { return *(parser->next += strspn(parser->next, " \t\n")); }

static bool accept(Parser *parser, char wanted) {
  bool found = peek(parser) == wanted;
  parser->next += found;
  return found;
}

static void expect(Parser *parser, char wanted) {
  if (!accept(parser, wanted)) refuse(parser, format(parser->arena, "expected '%c'", wanted));
}

static Piece *new_piece(const Parser *parser, PieceKind kind) {
  return arena_copy(parser->arena, &(Piece){.kind = kind, .divisor = 1, .plus = 1}, 1,
                    sizeof(Piece));
}

static int64_t number(Parser *parser) {
  if (!isdigit((uint8_t)peek(parser)))
    refuse(parser, "expected a count: a number, n, or a sum such as (2n+1) or (n/2)");
  int64_t value = 0;
  for (; isdigit((uint8_t)*parser->next); parser->next++)
    if ((value = value * 10 + *parser->next - '0') > MAX_WORD_LENGTH)
      refuse(parser, "this number is beyond the word length limit");
  return value;
}

static void count(Parser *parser, Piece *piece) {
  bool is_sum = accept(parser, '(');
  piece->plus = 0;
  if (!is_sum && peek(parser) != 'n') {
    piece->plus = number(parser);
    if (*parser->next == 'n') refuse(parser, "a multiple of n needs parentheses, as in ^(2n)");
    return;
  }
  piece->times_n = peek(parser) == 'n' ? 1 : number(parser);
  expect(parser, 'n');
  if (!is_sum) return;
  if (accept(parser, '/') && !(piece->divisor = number(parser)))
    refuse(parser, "this divides by zero");
  if (accept(parser, '+'))
    piece->plus = number(parser);
  else if (accept(parser, '-'))
    piece->plus = -number(parser);
  expect(parser, ')');
}

static Piece *symbol(Parser *parser) {
  const Machine *machine = parser->machine;
  Piece *piece = new_piece(parser, PIECE_SYMBOL);
  const char *name = copy_string(parser->arena, parser->next, MAX(utf8_width(parser->next), 1));
  piece->symbol = alphabet_find(&machine->input, name);
  if (piece->symbol >= letter_count(machine))
    refuse(parser, format(parser->arena, "the symbol '%s' is not in the input alphabet (%s)",
                          abbreviate(parser->arena, name, 1),
                          symbols_listed(parser->arena, &machine->input, letter_count(machine))));
  parser->next += strlen(name);
  return piece;
}

static Piece *quoted(Parser *parser) {
  Piece *piece = new_piece(parser, PIECE_SEQUENCE);
  char quote = *parser->next++;
  while (*parser->next && *parser->next != quote) PUSH(parser->arena, piece->parts, symbol(parser));
  expect(parser, quote);
  return piece;
}

static const char *name(Parser *parser) {
  const char *start = (peek(parser), parser->next);
  while (isalnum((uint8_t)*parser->next)) parser->next++;
  if (parser->next == start)
    refuse(parser, "expected a name, as in {w: [01]^n}, {w} or {reverse w}");
  return copy_string(parser->arena, start, (size_t)(parser->next - start));
}

static Piece *pattern(Parser *parser, PieceKind kind, char closer, size_t depth);

static Piece *braced(Parser *parser, size_t depth) {
  const char *word = name(parser);
  if (accept(parser, ':')) {
    Piece *piece = pattern(parser, PIECE_SEQUENCE, '}', depth);
    return *map_string_slot(&parser->named, word) = piece;
  }
  Piece *piece = new_piece(parser, equal(word, "reverse") ? PIECE_REVERSE : PIECE_COPY);
  if (piece->kind == PIECE_REVERSE) word = name(parser);
  piece->original = map_string_get(&parser->named, word);
  if (!piece->original)
    refuse(parser, format(parser->arena, "nothing before this is named '%s'", word));
  expect(parser, '}');
  return piece;
}

static Piece *atom(Parser *parser, size_t depth) {
  if (accept(parser, '(')) return pattern(parser, PIECE_SEQUENCE, ')', depth);
  if (accept(parser, '[')) return pattern(parser, PIECE_CHOICE, ']', depth);
  if (accept(parser, '{')) return braced(parser, depth);
  if (peek(parser) == '\'' || peek(parser) == '"') return quoted(parser);
  if (strchr(SPECIAL, peek(parser)))
    refuse(parser,
           format(parser->arena, "unexpected '%c'; as a symbol, it needs quotes", peek(parser)));
  return symbol(parser);
}

static Piece *pattern(Parser *parser, PieceKind kind, char closer, size_t depth) {
  if (depth > MAX_NESTING)
    refuse(parser, format(parser->arena, "nesting limit: brackets may nest %d deep", MAX_NESTING));
  Piece *piece = new_piece(parser, kind);
  while (peek(parser) && peek(parser) != closer) {
    PUSH(parser->arena, piece->parts, atom(parser, depth + 1));
    if (accept(parser, '^')) count(parser, TOP(piece->parts));
  }
  if (kind == PIECE_CHOICE && !piece->parts.count)
    refuse(parser, "there is nothing to choose from");
  if (closer) expect(parser, closer);
  return piece;
}

static void parse(void *data) {
  Parser *parser = data;
  parser->next = parser->family->pattern;
  parser->named.arena = parser->arena;
  parser->root = pattern(parser, PIECE_SEQUENCE, '\0', 0);
}

static void check(void *data) {
  const Parser *parser = data;
  if (starts_with(parser->family->pattern, PROGRAM_MARK))
    check_family_program(parser->arena, parser->machine, parser->family);
  else
    parse(data);
}

bool family_is_valid(Arena *arena, const Machine *machine, const Family *family) {
  return attempt(arena_context(arena), check,
                 &(Parser){.arena = arena, .machine = machine, .family = family}) == STATUS_OK;
}

// ---- Expanding

typedef struct {
  Arena *arena;
  Place place;
  int64_t n;
  Random random;
  VECTOR(Symbol) word;
  uint64_t effort; // also counts repeats that add nothing
} Expansion;

static void spend(Expansion *expansion) {
  if (++expansion->effort > 4 * (uint64_t)MAX_WORD_LENGTH ||
      expansion->word.count > MAX_WORD_LENGTH)
    fail(expansion->arena, STATUS_LIMIT, expansion->place,
         "word length limit: a word may have %s symbols",
         grouped(expansion->arena, MAX_WORD_LENGTH));
}

static void expand(Expansion *expansion, Piece *piece) {
  for (int64_t times = piece->times_n * expansion->n / piece->divisor + piece->plus; times > 0;
       times--) {
    size_t start = expansion->word.count;
    spend(expansion);
    if (piece->kind == PIECE_SYMBOL) PUSH(expansion->arena, expansion->word, piece->symbol);
    if (piece->kind == PIECE_SEQUENCE)
      EACH (part, piece->parts) expand(expansion, *part);
    if (piece->kind == PIECE_CHOICE)
      expand(expansion, piece->parts.items[random_below(&expansion->random, piece->parts.count)]);
    for (size_t i = 0; piece->original && i < piece->original->length; i++, spend(expansion)) {
      assert(expansion->word.items); // the original is there already
      size_t offset = piece->kind == PIECE_COPY ? i : piece->original->length - 1 - i;
      PUSH(expansion->arena, expansion->word,
           expansion->word.items[piece->original->start + offset]);
    }
    piece->start = start;
    piece->length = expansion->word.count - start;
  }
}

Word family_word(Arena *arena, const Machine *machine, const Family *family, uint64_t n,
                 uint64_t seed) {
  if (starts_with(family->pattern, PROGRAM_MARK))
    return family_program_word(arena, machine, family, n, seed);
  Parser parser = {.arena = arena, .machine = machine, .family = family};
  parse(&parser);
  Expansion expansion = {arena, family->place, (int64_t)MIN(n, UINT32_MAX),
                         .random = {hash_word(seed) ^ n}};
  expand(&expansion, parser.root);
  spend(&expansion);
  return (Word){expansion.word.items, expansion.word.count};
}

const char *pattern_symbol(Arena *arena, const char *symbol) {
  return strchr(SPECIAL, *symbol) ? format(arena, *symbol == '\'' ? "\"%s\"" : "'%s'", symbol)
                                  : symbol;
}
