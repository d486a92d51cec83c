// A whole document that pdflatex takes, with the trace as one longtable.
#include "tmc/tracing/forms.h"

#include <ctype.h>

static const char *const symbols[][2] = {
    {"λ", "\\lambda"},    {"θ", "\\theta"},      {"ε", "\\epsilon"}, {"β", "\\beta"},
    {"←", "\\leftarrow"}, {"→", "\\rightarrow"}, {"↑", "\\uparrow"}, {"↓", "\\downarrow"},
    {"·", "\\cdot"},      {"•", "\\bullet"},     {"∘", "\\circ"},    {"⋆", "\\star"},
    {"⋄", "\\diamond"},   {"⟨", "\\langle"},     {"⟩", "\\rangle"},  {"…", "\\ldots"},
    {"␣", "\\sqcup"},     {"□", "\\Box"},        {"≠", "\\neq"}};

static void add_character(Text *out, const char *character, size_t width) {
  for (size_t i = 0; i < LENGTH(symbols); i++) {
    if (!starts_with(character, symbols[i][0])) continue;
    text_format(out, "$%s$%s", symbols[i][1], equal(symbols[i][0], "·") ? "\\allowbreak{}" : "");
    return;
  }
  if (width == 1) {
    text_format(
        out, isalnum((uint8_t)*character) || strchr(" .,:;()", *character) ? "%c" : "\\symbol{%d}",
        *character);
    return;
  }
  // pdflatex has no font for most of Unicode, so the rest shows by its code point.
  text_format(out, "{\\tiny U+%04X}", utf8_decode(character));
}

static void add_escaped(Text *out, const char *text) {
  for (size_t width; *text; text += width)
    add_character(out, text, width = MAX(utf8_width(text), 1));
}

// Each column gets a share of the line by its longest cell, and the long ones wrap.
static void add_column_widths(Text *out, const Table *table) {
  enum { LINE_CHARACTERS = 165, WIDEST_FIXED = 16 };
  size_t columns = table->rows.items[0].count, *longest = NEW_ARRAY(out->arena, size_t, columns);
  EACH (row, table->rows)
    for (size_t i = 0; i < columns; i++)
      longest[i] = MAX(longest[i], utf8_length(row->items[i]) + 2);
  double fixed = 0, flexible = 0;
  for (size_t i = 0; i < columns; i++)
    *(longest[i] <= WIDEST_FIXED ? &fixed : &flexible) += (double)longest[i];
  double scale = MIN(1, MAX(LINE_CHARACTERS - fixed - 2 * (double)columns, 40) / MAX(flexible, 1));
  for (size_t i = 0; i < columns; i++)
    text_format(out, ">{\\ragged%s\\arraybackslash}p{%.3f\\linewidth}",
                table_aligns_right(table, i) ? "left" : "right",
                (double)longest[i] * (longest[i] <= WIDEST_FIXED ? 1 : scale) / LINE_CHARACTERS);
}

void write_trace_latex(Text *out, const Trace *trace) {
  Table table = trace_table(out->arena, trace);
  text_add(out, "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}"
                "\n\\usepackage{array,longtable,latexsym}\n"
                "\\begin{document}\n\\ttfamily\\footnotesize\\frenchspacing\\setlength{\\tabcolsep}"
                "{3pt}\n\\noindent ");
  add_escaped(out, trace->title);
  text_add(out, "\n\\begin{longtable}[l]{");
  add_column_widths(out, &table);
  text_add(out, "}\n");
  EACH (row, table.rows) {
    for (size_t i = 0; i < row->count; i++) {
      text_add(out, i ? " & " : "");
      add_escaped(out, row->items[i]);
    }
    text_add(out, row == table.rows.items ? " \\\\ \\hline \\endhead\n" : " \\\\\n");
  }
  text_add(out, "\\end{longtable}\n\\end{document}\n");
}
