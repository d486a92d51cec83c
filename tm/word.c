#include "tm/word.h"

#include "support/diagnostic.h"
#include "support/limits.h"

const char *symbols_listed(Arena *arena, const Alphabet *alphabet, size_t count) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < count; i++) {
    const char *name = alphabet->names.items[i];
    text_format(&text, strpbrk(name, " ,") ? "%s'%s'" : "%s%s", i ? ", " : "", name);
  }
  return count ? abbreviate(arena, text.items, 120) : "empty";
}

Word word_parse(Arena *arena, const Machine *machine, const char *text, Place place) {
  size_t length = utf8_length(text);
  if (length > MAX_WORD_LENGTH)
    fail(arena, STATUS_LIMIT, place, "word length limit: a word may have %s symbols",
         grouped(arena, MAX_WORD_LENGTH));
  Word word = {NEW_ARRAY(arena, Symbol, length), 0};
  void *known_ascii[128] = {0};
  for (size_t width; *text; text += width, place.column++) {
    uint8_t byte = (uint8_t)*text;
    width = byte < LENGTH(known_ascii) ? 1 : MAX(utf8_width(text), 1);
    void *found = byte < LENGTH(known_ascii) ? known_ascii[byte] : NULL;
    if (!found) found = map_get(&machine->input.symbols, text, width);
    if (byte < LENGTH(known_ascii)) known_ascii[byte] = found;
    size_t symbol = unbox_index(found);
    if (symbol < letter_count(machine)) {
      word.symbols[word.length++] = (Symbol)symbol;
      continue;
    }
    if (!text[strspn(text, " \t")]) break; // trailing white space, and not symbols
    const char *name = abbreviate(arena, copy_string(arena, text, width), 1);
    if (symbol != NOT_FOUND)
      error_at(arena, place,
               "'%s' is an end marker, which is put around the word and cannot be part of it",
               name);
    else if (*text == '\n')
      error_at(arena, place, "the word goes on after this line; a word is one line");
    else
      error_at(arena, place, "the symbol '%s' is not in the input alphabet (%s)", name,
               symbols_listed(arena, &machine->input, letter_count(machine)));
    break;
  }
  return word;
}

Words words_parse(Arena *arena, const Machine *machine, const Source *file) {
  Strings lines = source_lines(arena, file);
  while (lines.count > 1 && !TOP(lines)[strspn(TOP(lines), " \t")]) lines.count--;
  if (!lines.count) error_at(arena, (Place){.source = file}, "this file has no words");
  Words words = {0};
  for (uint32_t i = 0; i < lines.count; i++)
    PUSH(arena, words, word_parse(arena, machine, lines.items[i], (Place){file, i + 1, 1}));
  stop_on_errors(arena);
  return words;
}

const char *word_text(Arena *arena, const Machine *machine, Word word) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < word.length; i++)
    text_add(&text, machine->input.names.items[word.symbols[i]]);
  return text_string(&text);
}

const char *word_quoted(Arena *arena, const Machine *machine, Word word) {
  enum { SHOWN = 40 };
  word.length = MIN(word.length, SHOWN + 1);
  return format(arena, "\"%s\"", abbreviate(arena, word_text(arena, machine, word), SHOWN));
}

bool word_advance(const Machine *machine, Word *word) {
  if (!letter_count(machine)) return false;
  for (size_t i = word->length; i--; word->symbols[i] = 0)
    if (++word->symbols[i] < letter_count(machine)) return true;
  word->symbols[word->length++] = 0;
  return true;
}

Strings set_names(Arena *arena, const Alphabet *alphabet, SymbolSet set) {
  Strings names = {0};
  for (size_t i = 0; set && i < alphabet->names.count; i++)
    if (set[i]) PUSH(arena, names, alphabet->names.items[i]);
  return names;
}

Strings rule_input_names(Arena *arena, const Machine *machine, const Rule *rule) {
  Strings names = set_names(arena, &machine->input, rule->input);
  size_t implied = machine->input.names.count - rule_moves_input(rule, MOVE_LEFT) -
                   rule_moves_input(rule, MOVE_RIGHT);
  return names.count == implied ? (Strings){0} : names;
}
