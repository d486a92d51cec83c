#include "encoder/builder.h"

#include "lambda/parse.h"
#include "support/diagnostic.h"
#include "support/limits.h"

#include <ctype.h>

const char *define(Builder *builder, const char *name, const char *pattern, ...) {
  Encoding *encoding = builder->encoding;
  Text text = {.arena = builder->scratch};
  va_list arguments;
  va_start(arguments, pattern);
  text_vformat(&text, pattern, arguments);
  va_end(arguments);
  Source source = {name, text.items, text.count};
  const Term *term =
      term_parse(encoding->store, &source, (ParseOptions){.definitions = encoding->definitions});
  arena_release(builder->scratch, text.items);
  name = store_name(encoding->store, name, strlen(name));
  definitions_add(encoding->definitions, name, term);
  return name;
}

bool is_defined(const Builder *builder, const char *name) {
  return definition_named(builder->encoding->definitions, name);
}

void count_table_entries(Builder *builder, size_t entries) {
  if ((builder->table_entries += entries) > MAX_TABLE_ENTRIES)
    fail(builder->scratch, STATUS_LIMIT, (Place){.source = builder->machine->source},
         "table size limit: the encoded transition table may have %s branches",
         grouped(builder->scratch, MAX_TABLE_ENTRIES));
}

void add_summand(Text *sum, const Action *choice, const char *entry) {
  bool is_guess = equal(choice->weight, "1") && (sum->count || choice->alternative);
  text_format(sum, "%s%s%s%s", sum->count ? " + " : "", is_guess ? "" : choice->weight,
              is_guess ? "" : " * ", entry);
}

const char *for_labels(Builder *builder, const char *pattern, const char *const *labels,
                       size_t count) {
  Text text = {.arena = builder->scratch};
  for (size_t i = 0; i < count; i++) {
    if (i) text_add(&text, " ");
    for (const char *at = pattern; *at; at++) {
      if (*at == '#')
        text_add(&text, labels[i]);
      else
        text_add_bytes(&text, at, 1);
    }
  }
  return text_string(&text);
}

// back-to-zeros gives backToZeros. Only ASCII letters and digits of the user's text get through.
static const char *identifier(Arena *arena, const char *name) {
  static const char *const spelled[][2] = {{"^", "L"}, {"$", "R"}, {"_", "blank"}, {" ", "space"}};
  for (size_t i = 0; i < LENGTH(spelled); i++)
    if (equal(name, spelled[i][0])) return spelled[i][1];
  Text text = {.arena = arena};
  for (bool new_word = false; *name && text.count < 40; name++) {
    char letter = (char)(new_word && text.count ? toupper((uint8_t)*name) : *name);
    new_word = !isascii(*name) || !isalnum((uint8_t)*name);
    if (!new_word) text_add_bytes(&text, &letter, 1);
  }
  return text_string(&text);
}

const char **labels_for(Arena *arena, const char *const *names, size_t count) {
  const char **labels = NEW_ARRAY(arena, const char *, count);
  Map taken = {.arena = arena};
  for (size_t i = 0; i < count; i++) {
    labels[i] = identifier(arena, names[i]);
    if (!*labels[i] || map_string_get(&taken, labels[i]))
      labels[i] = format(arena, "%s'%zu", labels[i], i);
    *map_string_slot(&taken, labels[i]) = (void *)labels[i];
  }
  return labels;
}
