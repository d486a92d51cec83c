#include "tmc/tracing/latex_cells.h"

#include "tmc/reports/tex.h"

#include <ctype.h>

// A unit is the width of a narrow letter, and at most 0.6 em.
enum { UNITS_A_PIECE = 7, LONGEST_SUBSCRIPT = 5 };

typedef struct {
  Text out;
  size_t units; // since the last place to break
} Writer;

static size_t units_of(const char *at) {
  uint32_t point = utf8_decode(at);
  if (point < 0x80) return isupper(*at) || strchr("mw@%&#+=<>", *at) ? 2 : 1;
  return (point >= 0xc0 && point < 0x180) || tex_symbol(point) || lowered_character(point)
             ? 2
             : UNITS_A_PIECE;
}

static size_t units_in(const char *text, size_t length) {
  size_t units = 0;
  for (const char *end = text + length; text < end; text += accented_width(text))
    units += units_of(text);
  return units;
}

static bool is_bracketed(const char *word, size_t length) {
  return length > 2 && *word == '[' && word[length - 1] == ']';
}

double widest_word(const char *cell) {
  size_t most = 0;
  for (size_t length; *cell; cell += length + (cell[length] != '\0')) {
    size_t units = units_in(cell, length = strcspn(cell, " "));
    most = MAX(most, is_bracketed(cell, length) ? units - 2 : units);
  }
  return WIDEST_PIECE * (double)MIN(most, UNITS_A_PIECE) / UNITS_A_PIECE;
}

static bool is_full(const Writer *writer, size_t units) {
  return writer->units + units > UNITS_A_PIECE;
}

static void make_room(Writer *writer, size_t units) {
  if (is_full(writer, units)) {
    text_add(&writer->out, "\\tmcbreak ");
    writer->units = 0;
  }
  writer->units += units;
}

// `font` takes text as its argument, in either mode.
static void add_words(Writer *writer, const char *font, const char *text, size_t length) {
  for (const char *end = text + length; text < end;) {
    const char *piece = text;
    make_room(writer, units_of(text));
    for (text += accented_width(text); text < end && !is_full(writer, units_of(text));
         text += accented_width(text))
      writer->units += units_of(text);
    text_format(&writer->out, "%s{", font);
    tex_text(&writer->out, copy_string(writer->out.arena, piece, (size_t)(text - piece)));
    text_add(&writer->out, "}");
  }
}

const char *latex_words(Arena *arena, const char *font, const char *cell) {
  Writer writer = {{.arena = arena}, 0};
  for (size_t length; *cell; cell += length + (cell[length] != '\0')) {
    add_words(&writer, font, cell, length = strcspn(cell, " "));
    text_add(&writer.out, cell[length] ? " " : "");
    writer.units = 0;
  }
  return text_string(&writer.out);
}

// ---- Names

static bool is_greek(uint32_t point) { return point >= 0x370 && point < 0x400; }

static bool is_in_name(const char *at) {
  uint32_t point = utf8_decode(at);
  if (point < 0x80) return isalnum(*at) || *at == '_' || *at == '\'';
  return !starts_with(at, "λ") && (is_greek(point) || !tex_symbol(point));
}

static size_t plain_letters(const char *at, const char *end) {
  size_t length = 0;
  while (at + length < end && isalnum((uint8_t)at[length]) && accented_width(at + length) == 1)
    length++;
  return length;
}

// Returns where the run of subscripts, or of superscripts, ends.
static const char *add_scripts(Writer *writer, const char *at, const char *end, bool has_base) {
  char (*plain)(uint32_t) =
      lowered_character(utf8_decode(at)) ? lowered_character : raised_character;
  text_format(&writer->out, "%s%c{", has_base ? "" : "{}", plain == lowered_character ? '_' : '^');
  for (size_t taken = 0;
       at < end && plain(utf8_decode(at)) && (!taken || writer->units <= UNITS_A_PIECE);
       at += utf8_width(at), writer->units += taken++ > 0)
    text_format(&writer->out, "%c", plain(utf8_decode(at)));
  text_add(&writer->out, "}");
  return at;
}

static const char *add_letters(Writer *writer, const char *font, const char *at, const char *end) {
  const char *first = at;
  make_room(writer, units_of(at));
  for (at++; plain_letters(at, end) && !is_full(writer, units_of(at)); at++)
    writer->units += units_of(at);
  if (font) text_format(&writer->out, "\\math%s{", font);
  text_format(&writer->out, "%.*s%s", (int)(at - first), first, font ? "}" : "");
  return at;
}

// `font` is "sf" or "it".
static void add_name(Writer *writer, const char *font, const char *at, const char *end) {
  Text *out = &writer->out;
  for (bool has_base = false, is_first = true; at < end; is_first = false) {
    uint32_t point = utf8_decode(at);
    size_t width = accented_width(at), letters = plain_letters(at, end),
           subscript = *at == '_' && has_base ? plain_letters(at + 1, end) : 0;
    bool is_script = lowered_character(point) || raised_character(point);
    if (subscript && subscript <= LONGEST_SUBSCRIPT) {
      make_room(writer, subscript);
      text_format(out, "_{\\math%s{%.*s}}", isdigit(at[1]) ? "rm" : font, (int)subscript, at + 1);
      at += 1 + subscript;
      is_script = true;
    } else if (is_script) {
      make_room(writer, 2);
      at = add_scripts(writer, at, end, has_base);
    } else if (letters) {
      at =
          add_letters(writer, is_first && letters == 1 && equal(font, "it") ? NULL : font, at, end);
    } else if (*at == '\'' || (is_greek(point) && tex_symbol(point) && width == utf8_width(at))) {
      make_room(writer, units_of(at));
      text_format(out, "%s ", *at != '\'' ? tex_symbol(point) : has_base ? "'" : "{}'");
      is_script = *at == '\'';
      at += width;
    } else {
      add_words(writer, format(out->arena, "\\text%s", font), at, width);
      at += width;
    }
    has_base = !is_script;
  }
}

// ---- States

// "^01$", which ends at a quote before a delimiter, since a quote may be a symbol.
static const char *end_of_string(const char *at) {
  for (at++; *at; at++)
    if (*at == '"' && (!at[1] || strchr(" ,)]", at[1]))) return at + 1;
  return at;
}

static void add_punctuation(Writer *writer, const char *at) {
  const char *symbol = tex_symbol(utf8_decode(at));
  if (!symbol && !strchr("()[],.+*/|=:;@", *at)) {
    add_words(writer, "\\texttt", at, accented_width(at));
    return;
  }
  make_room(writer, units_of(at));
  if (starts_with(at, "←") || starts_with(at, "·"))
    text_format(&writer->out, "{%s}", symbol);
  else if (symbol)
    text_format(&writer->out, "%s ", symbol);
  else
    text_add_bytes(&writer->out, at, 1);
}

const char *latex_state(Arena *arena, const char *cell, const Definitions *names) {
  Writer writer = {{.arena = arena}, 0};
  text_add(&writer.out, "$");
  bool is_binding = false;
  for (const char *at = cell, *end; *at; at = end) {
    end = at + accented_width(at);
    if (*at == ' ') {
      text_add(&writer.out, is_binding ? ".\\,\\lambda " : "\\,");
      writer.units = is_binding;
    } else if (*at == '"') {
      end = end_of_string(at);
      add_words(&writer, "\\texttt", at, (size_t)(end - at));
    } else if (is_in_name(at)) {
      while (*end && is_in_name(end)) end += accented_width(end);
      bool is_defined = definition_named(names, copy_string(arena, at, (size_t)(end - at)));
      add_name(&writer, is_defined ? "sf" : "it", at, end);
    } else {
      is_binding = starts_with(at, "λ");
      add_punctuation(&writer, at);
    }
  }
  text_add(&writer.out, "$");
  return writer.out.items;
}

const char *latex_rule(Arena *arena, const char *name) {
  int length = (int)strcspn(name, "_");
  const char *stem = starts_with(name, "beta") || starts_with(name, "bullet")
                         ? format(arena, "\\%.*s", length, name)
                         : format(arena, "\\mathsf{%.*s}", length, name);
  if (!name[length]) return format(arena, "$\\to_{%s}$", stem);
  const char *variant = name + length + 1;
  bool is_negated = *variant == 'n';
  return format(arena, "$\\to_{%s_{%s\\mathsf{%s}}}$", stem, is_negated ? "\\neg" : "",
                variant + is_negated);
}

const char *latex_tape(Arena *arena, const char *cell) {
  Strings cells = split(arena, cell, " ");
  size_t heads = 0; // a symbol may have brackets of its own
  EACH (each, cells) heads += is_bracketed(*each, strlen(*each));
  EACH (each, cells) {
    bool is_head = heads == 1 && is_bracketed(*each, strlen(*each)) &&
                   units_in(*each, strlen(*each)) <= UNITS_A_PIECE + 2;
    *each = is_head ? format(arena, "\\underline{\\strut%s}",
                             latex_words(arena, "\\texttt",
                                         copy_string(arena, *each + 1, strlen(*each) - 2)))
                    : latex_words(arena, "\\texttt", *each);
  }
  return join(arena, cells.items, cells.count, " ");
}
