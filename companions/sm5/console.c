#include "companions/sm5/console.h"

#include "companions/tokens.h"

#include <ctype.h>

enum { LONGEST_WORD = 4096 };

// Null bytes and a byte-order mark are dropped, so that input saved as UTF-16 reads as well.
static const char *next_word(Console *console, Arena *scratch) {
  Text word = {.arena = scratch};
  for (int byte;
       word.count < LONGEST_WORD && (byte = console->bytes.next(console->bytes.data)) >= 0;) {
    bool is_marking =
        !console->integers.count && !word.count && byte && strchr("\xef\xbb\xbf\xfe\xff", byte);
    if (isspace(byte) && word.count) break;
    if (byte && !isspace(byte) && !is_marking) text_format(&word, "%c", byte < 0x80 ? byte : '?');
  }
  return text_string(&word);
}

static void read_integer(Console *console) {
  Arena *scratch = arena_child(console->arena);
  const char *word = next_word(console, scratch), *digits = word + (*word == '-' || *word == '+');
  bool is_integer = *digits && !digits[strspn(digits, "0123456789")] && strlen(word) < LONGEST_WORD;
  int64_t integer;
  if (is_integer && integer_from(digits, *word == '-', &integer))
    PUSH(console->arena, console->integers, integer);
  else if (!*word)
    console->why_no_more = "the input has no more integers";
  else
    console->why_no_more =
        format(console->arena, "the input has '%s', which %s", abbreviate(scratch, word, 30),
               is_integer ? "does not fit in 64 bits" : "is no integer");
  arena_free(scratch);
}

const char *console_read(Console *console, size_t position, int64_t *integer) {
  if (position == console->integers.count && !console->why_no_more) read_integer(console);
  if (position == console->integers.count) return console->why_no_more;
  *integer = console->integers.items[position];
  return NULL;
}
