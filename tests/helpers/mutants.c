#include "tests/helpers/mutants.h"

#include "analysis/verification/lockstep.h"
#include "encoder/decode.h"
#include "lambda/parse.h"
#include "lambda/print.h"
#include "lambda/walk.h"
#include "tests/helpers/generate.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'"
#define CONSTANTS "I zero one append_0 append_1 succ pred M_0 M_1 in_0 in_1 in_L in_R"

typedef struct {
  const Encoding *encoding;
  Strings lines;
  Map seen;
  Mutants mutants;
  const Term *parsed;
} Breeder;

static void parse(void *data) {
  Breeder *breeder = data;
  Arena *scratch = arena_child(breeder->encoding->arena);
  const char *text = join(scratch, breeder->lines.items, breeder->lines.count, "\n");
  breeder->parsed = term_parse(breeder->encoding->store, &(Source){"mutant", text, strlen(text)},
                               (ParseOptions){0});
  arena_free(scratch);
}

static bool is_new(Breeder *breeder) {
  Context *context = arena_context(breeder->encoding->arena);
  Status status = attempt(context, parse, breeder);
  diagnostics_clear(context);
  if (status != STATUS_OK) return false;
  void **slot =
      map_pointer_slot(&breeder->seen, term_nameless(breeder->encoding->store, breeder->parsed));
  bool was_seen = *slot;
  *slot = breeder;
  return !was_seen;
}

static Strings replacements_in(Arena *arena, const char *body) {
  Strings names = split(arena, CONSTANTS " ", " ");
  for (; *body; body += MAX(strspn(body, NAME_CHARACTERS), 1)) {
    const char *name = copy_string(arena, body, strspn(body, NAME_CHARACTERS));
    if (!is_among(name, names.items, names.count)) PUSH(arena, names, name);
  }
  return names;
}

static void mutate_line(Breeder *breeder, const char **line) {
  Arena *arena = breeder->encoding->arena;
  const char *original = *line, *body = strchr(original, '=') + 1;
  Strings replacements = replacements_in(arena, body);
  for (const char *at = body; *at; at += MAX(strspn(at, NAME_CHARACTERS), 1)) {
    size_t length = strspn(at, NAME_CHARACTERS);
    EACH (replacement, length ? replacements : (Strings){0}) {
      *line = format(arena, "%.*s%s%s", (int)(at - original), original, *replacement, at + length);
      if (is_new(breeder)) PUSH(arena, breeder->mutants, {*line, breeder->parsed});
    }
  }
  *line = original;
}

Mutants mutants_of(const Encoding *encoding, const char *definitions) {
  Arena *arena = encoding->arena;
  Text text = {.arena = arena};
  term_print_named(&text, encoding->term, encoding->definitions);
  Breeder breeder = {encoding, split(arena, text.items, "\n"), .seen.arena = arena};
  assert_true(is_new(&breeder));
  EACH (name, split(arena, definitions, " ")) {
    size_t before = breeder.mutants.count;
    EACH (line, breeder.lines)
      if (starts_with(*line, format(arena, "%s = ", *name))) mutate_line(&breeder, line);
    assert_true(breeder.mutants.count > before);
  }
  return breeder.mutants;
}

bool changes_a_verdict(Arena *arena, const Encoding *encoding, const Term *term) {
  Encoding *opaque = encoding_with_term(encoding, term);
  opaque->step = opaque->trans = NULL;
  Verifier verifier = {arena, opaque, .options.max_steps = 100000};
  Random random = {7};
  for (size_t length = 0; length <= 300; length += 1 + length / 4 * (length > 20))
    if (verify_verdict(&verifier, random_word_for(encoding->machine, &random, length)).kind !=
        FOUND_AGREEMENT)
      return true;
  return false;
}
