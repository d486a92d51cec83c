// Words as users write them: one character a symbol.
#pragma once

#include "tm/machine.h"

// `place` is where the text starts. A foreign symbol is an error there, and is left out.
Word word_parse(Arena *arena, const Machine *machine, const char *text, Place place);

typedef VECTOR(Word) Words;
// One a line. An empty line is the empty word, except at the end of the file.
Words words_parse(Arena *arena, const Machine *machine, const Source *file);

const char *word_text(Arena *arena, const Machine *machine, Word word);
// In quotes, and cut short if it is long.
const char *word_quoted(Arena *arena, const Machine *machine, Word word);

// Steps through all words by length, and then in the order of the alphabet. `symbols` must have
// room for one more. Returns false if the alphabet is empty.
bool word_advance(const Machine *machine, Word *word);

// "0, 1, _", for messages.
const char *symbols_listed(Arena *arena, const Alphabet *alphabet, size_t count);

// The names of the set's symbols; none for the set of all.
Strings set_names(Arena *arena, const Alphabet *alphabet, SymbolSet set);
// What a rule's `input` would list; nothing if the key can be left out.
Strings rule_input_names(Arena *arena, const Machine *machine, const Rule *rule);
