#include "analysis/verification/long_words.h"

#include "tm/family.h"
#include "tm/usual_families.h"

#include <stdlib.h>

enum { EVERY_SIZE_UP_TO = 40, LARGEST_SIZE = 257, LONGEST = 4096, RANDOM_WORDS_A_LENGTH = 12 };

// After the small sizes come those around each power of two, where counters gain a digit.
static size_t next_size(size_t size) {
  size_t power = 1;
  while (power <= size) power *= 2;
  return size < EVERY_SIZE_UP_TO || size == power / 2 || size + 1 == power ? size + 1 : power - 1;
}

static Word new_word(LongWords *all, size_t length) {
  PUSH(all->arena, all->words, {NEW_ARRAY(all->arena, Symbol, length), length});
  return TOP(all->words);
}

static Symbol any_letter(LongWords *all) {
  return (Symbol)random_below(&all->random, all->letters.count);
}

// The word with `removed` symbols from `at` on replaced by `inserted` random ones.
static Word add_edit(LongWords *all, Word word, size_t at, size_t removed, size_t inserted) {
  Word edited = new_word(all, word.length - removed + inserted);
  for (size_t i = 0; i < edited.length; i++)
    edited.symbols[i] = i < at              ? word.symbols[i]
                        : i < at + inserted ? any_letter(all)
                                            : word.symbols[i - inserted + removed];
  return edited;
}

static void add_near_misses(LongWords *all, Word word) {
  if (!word.length) return;
  size_t places[] = {0, word.length - 1, word.length / 2, random_below(&all->random, word.length),
                     random_below(&all->random, word.length)};
  for (const size_t *at = places; at < places + LENGTH(places); at++) {
    add_edit(all, word, *at, 1, 0);
    add_edit(all, word, *at, 0, 1);
    add_edit(all, word, *at, 0, 1).symbols[*at] = word.symbols[*at];
    size_t others = all->letters.count - 1;
    if (others)
      add_edit(all, word, *at, 1, 1).symbols[*at] =
          (Symbol)((word.symbols[*at] + 1 + random_below(&all->random, others)) %
                   all->letters.count);
    if (!*at) continue;
    Word swapped = add_edit(all, word, 0, 0, 0);
    swapped.symbols[*at] = word.symbols[*at - 1];
    swapped.symbols[*at - 1] = word.symbols[*at];
  }
}

// A word with a symbol outside the letters is left out.
static void add_translated(LongWords *all, const Symbol *letter_of, Word word) {
  if (word.length > LONGEST) return;
  for (size_t i = 0; i < word.length; i++)
    if (letter_of[word.symbols[i]] == NO_SYMBOL) return;
  Word own = new_word(all, word.length);
  for (size_t i = 0; i < word.length; i++) own.symbols[i] = letter_of[word.symbols[i]];
  add_near_misses(all, own);
}

static void add_family(LongWords *all, const Machine *machine, const Symbol *letter_of,
                       const Family *family) {
  Arena *scratch = arena_child(all->arena);
  uint64_t seed = random_word(&all->random);
  for (size_t size = 0, length = 0; size <= LARGEST_SIZE && length <= LONGEST;
       size = next_size(size)) {
    Word word = family_word(scratch, machine, family, size, seed);
    add_translated(all, letter_of, word);
    length = word.length;
  }
  arena_free(scratch);
}

void add_machine_words(LongWords *all, const Machine *machine) {
  Symbol *letter_of = NEW_ARRAY(all->arena, Symbol, machine->input.names.count);
  for (size_t i = 0; i < machine->input.names.count; i++) letter_of[i] = NO_SYMBOL;
  Strings shared = {0};
  for (size_t i = 0; i < all->letters.count; i++) {
    Symbol symbol = alphabet_find(&machine->input, all->letters.items[i]);
    if (symbol >= letter_count(machine)) continue;
    letter_of[symbol] = (Symbol)i;
    PUSH(all->arena, shared, all->letters.items[i]);
  }
  add_translated(all, letter_of, machine->default_word);
  EACH (example, machine->examples) add_translated(all, letter_of, example->word);
  EACH (family, machine->families.count ? machine->families : simple_families(all->arena, shared))
    add_family(all, machine, letter_of, family);
}

void add_pumped_words(LongWords *all, Word word) {
  static const size_t factors[] = {2, 3, 5, 9, 17};
  for (const size_t *factor = factors; factor < factors + LENGTH(factors); factor++) {
    Word stretched = new_word(all, word.length * *factor),
         repeated = new_word(all, stretched.length);
    for (size_t i = 0; i < stretched.length; i++) {
      stretched.symbols[i] = word.symbols[i / *factor];
      repeated.symbols[i] = word.symbols[i % word.length];
    }
    add_near_misses(all, stretched);
  }
}

static void add_random_word(LongWords *all, size_t length) {
  Word word = new_word(all, length);
  for (size_t i = 0; i < length; i++) word.symbols[i] = any_letter(all);
}

void add_random_words(LongWords *all) {
  for (size_t length = 1; all->letters.count && length <= LARGEST_SIZE; length = next_size(length))
    for (size_t i = 0; i < RANDOM_WORDS_A_LENGTH; i++) add_random_word(all, length);
}

static int shortest_first(const void *a, const void *b) {
  const Word *x = a, *y = b;
  if (x->length != y->length) return x->length < y->length ? -1 : 1;
  for (size_t i = 0; i < x->length; i++)
    if (x->symbols[i] != y->symbols[i]) return x->symbols[i] < y->symbols[i] ? -1 : 1;
  return 0;
}

Words longer_than(LongWords *all, size_t length) {
  Words kept = {0};
  if (all->words.count) qsort(all->words.items, all->words.count, sizeof(Word), shortest_first);
  EACH (word, all->words)
    if (word->length > length && (!kept.count || shortest_first(word, &TOP(kept))))
      PUSH(all->arena, kept, *word);
  return kept;
}
