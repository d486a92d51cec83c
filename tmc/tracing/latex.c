// A trace as LaTeX. The rows are boxes and not a tabular, so they need no package, and break across
// pages and columns. TeX measures the cells, and shares out the line that the document gives it.
#include "tmc/reports/tex.h"
#include "tmc/tracing/forms.h"
#include "tmc/tracing/latex_cells.h"

#include <stdlib.h>

enum { MEASURED_CELLS = 8, LONGEST_MEASURED = 300, LONGEST_FIXED = 12 };

// A column has two lengths: "3" is its width, and "3+" the width that it would like. "left" is what
// remains of the line.
static const char macros[] =
    "\\par\\parindent=0pt \\parskip=0pt \\lineskip=0pt \\def\\tmcbreak{\\penalty500 }\n"
    "\\let\\tmcspace\\,\\def\\,{\\penalty0 \\tmcspace}\n"
    "\\def\\tmcget#1{\\csname tmc:#1\\endcsname}\n"
    "\\def\\tmcset#1#2{\\expandafter\\edef\\csname tmc:#1\\endcsname{\\the\\dimexpr#2\\relax}}\n"
    "\\def\\tmcmeasure#1#2{\\sbox0{#2}\\ifdim\\wd0>\\tmcget{#1+}\\tmcset{#1+}{\\wd0}\\fi}\n"
    "\\def\\tmcgrow#1#2{\\dimen0=\\dimexpr\\tmcget{#1+}-\\tmcget{#1}\\relax\n"
    "  \\ifdim\\dimen0>\\dimexpr#2\\relax\\dimen0=\\dimexpr#2\\relax\\fi\n"
    "  \\ifdim\\dimen0>0pt "
    "\\tmcset{#1}{\\tmcget{#1}+\\dimen0}\\tmcset{left}{\\tmcget{left}-\\dimen0}\\fi}\n"
    "\\def\\tmcstart#1#2{\\tmcset{#1}{0pt}\\tmcset{left}{\\tmcget{left}-0.7em}\\tmcgrow{#1}{#2}}\n"
    "\\def\\tmcshare#1#2{\\tmcgrow{#1}{\\tmcget{left}/#2}}\n"
    "\\def\\tmctry#1{\\ifdim\\tmcget{left}<0pt #1\\tmcset{left}{\\linewidth+0.7em}\\tmcleast\\fi}\n"
    "\\def\\tmccell#1#2#3{\\parbox[t]{\\tmcget{#2}}{#1\\strut#3\\strut}\\kern0.7em }\n"
    "\\def\\tmcl{\\tmccell\\raggedright}\\def\\tmcr{\\tmccell\\raggedleft}\n"
    "\\def\\tmcrow#1{\\noindent\\hbox{#1\\unkern}\\par}\n";

typedef struct {
  const char *latex;
  size_t length; // in characters, as text
} Cell;

typedef struct {
  Cell *cells; // the heading first
  size_t count;
  bool is_figure;
  size_t index, longest;
  double least_ems;
} Column;

static const char *figure_cell(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  tex_text(&out, text);
  return text_string(&out);
}

static const char *body_cell(Arena *arena, const Trace *trace, const TraceRow *row, size_t column,
                             const char *text) {
  if (!trace->by_steps) {
    if (column == 1) return row->rule ? latex_rule(arena, row->rule) : "";
    if (equal(trace->machine->columns[column - 2], "Heap")) return latex_words(arena, "", text);
    return latex_state(arena, text, trace->names);
  }
  if (column == 1) return latex_words(arena, "\\textsf", text);
  return column <= 2 + trace->spec->tapes.count ? latex_tape(arena, text)
                                                : latex_words(arena, "\\texttt", text);
}

static Column column_of(Arena *arena, const Trace *trace, const Table *table, size_t index) {
  Column column = {
      .count = table->rows.count, .is_figure = table_aligns_right(table, index), .index = index};
  column.cells = NEW_ARRAY(arena, Cell, column.count);
  for (size_t i = 0; i < column.count; i++) {
    const char *text = table->rows.items[i].items[index];
    column.cells[i] =
        (Cell){!i                 ? latex_words(arena, "", text)
               : column.is_figure ? figure_cell(arena, text)
                                  : body_cell(arena, trace, &trace->rows.items[i - 1], index, text),
               utf8_length(text)};
    column.longest = MAX(column.longest, utf8_length(text));
    column.least_ems = MAX(column.least_ems, trace->by_steps ? widest_word(text) : WIDEST_PIECE);
  }
  return column;
}

static int longer_cell_first(const void *left, const void *right) {
  const Cell *a = left, *b = right;
  return a->length != b->length ? (a->length < b->length) - (a->length > b->length)
                                : strcmp(a->latex, b->latex);
}

// A cell that is wider than those that were measured takes a further line.
static void add_measures(Text *out, const Column *column) {
  text_format(out, "\\tmcset{%zu+}{%s}\n", column->index,
              column->longest > LONGEST_MEASURED ? "\\linewidth" : "0pt");
  if (column->longest > LONGEST_MEASURED) return;
  size_t count = column->count;
  Cell *cells = arena_copy(out->arena, column->cells, count, sizeof *cells);
  qsort(cells + 1, count - 1, sizeof *cells, longer_cell_first);
  // Short cells cannot be broken, so all of them count.
  for (size_t i = 0, measured = 0; i < count; i++) {
    bool is_new = !i || !equal(cells[i].latex, cells[i - 1].latex);
    if (!is_new ||
        (measured > MEASURED_CELLS && (column->is_figure || column->longest > LONGEST_FIXED)))
      continue;
    text_format(out, "\\tmcmeasure{%zu}{%s}\n", column->index, cells[i].latex);
    measured++;
  }
}

static int narrower_column_first(const void *left, const void *right) {
  const Column *a = left, *b = right;
  if (a->is_figure != b->is_figure) return b->is_figure - a->is_figure;
  if (a->longest != b->longest) return a->longest < b->longest ? -1 : 1;
  return a->index < b->index ? -1 : 1;
}

// The type is the largest in which the columns fit at their narrowest. Each in turn then takes what
// more it needs, up to an equal share of what is left.
static void add_widths(Text *out, const Column *in_order, size_t count) {
  Column *columns = arena_copy(out->arena, in_order, count, sizeof *columns);
  qsort(columns, count, sizeof *columns, narrower_column_first);
  text_add(out, "\\def\\tmcleast{%\n");
  for (size_t i = 0; i < count; i++) {
    add_measures(out, &columns[i]);
    text_format(out, "\\tmcstart{%zu}{%.1fem}\n", columns[i].index,
                columns[i].is_figure ? 100 : columns[i].least_ems);
  }
  text_add(out, "}\\tmcset{left}{-1pt}"
                "\\tmctry\\small\\tmctry\\footnotesize\\tmctry\\scriptsize\\tmctry\\tiny\n");
  for (size_t i = 0; i < count; i++)
    if (!columns[i].is_figure)
      text_format(out, "\\tmcshare{%zu}{%zu}\n", columns[i].index, count - i);
}

static void add_row(Text *out, const Column *columns, size_t count, size_t row) {
  text_add(out, "\\tmcrow{");
  for (size_t i = 0; i < count; i++)
    text_format(out, "\\tmc%c{%zu}{%s}", columns[i].is_figure ? 'r' : 'l', i,
                columns[i].cells[row].latex);
  text_add(out, "}\n");
}

static const char *preamble(Arena *arena, const Trace *trace, size_t columns) {
  enum { A4_MILLIMETRES = 297, MILLIMETRES_A_COLUMN = 30 };
  Text text = {.arena = arena};
  text_format(&text,
              "  \\usepackage[paperwidth=%zumm,paperheight=210mm,margin=15mm]{geometry}\n"
              "  \\AtBeginDocument{\\noindent ",
              MAX(A4_MILLIMETRES, MILLIMETRES_A_COLUMN * columns));
  tex_text(&text, trace->title);
  text_add(&text, "\\par\\medskip}\n");
  return text.items;
}

void write_trace_latex(Text *out, const Trace *trace) {
  Arena *arena = out->arena;
  Table table = trace_table(arena, trace, RULES_IN_WORDS);
  size_t count = table.rows.items->count;
  Column *columns = NEW_ARRAY(arena, Column, count);
  for (size_t i = 0; i < count; i++) columns[i] = column_of(arena, trace, &table, i);
  tex_begin(out, preamble(arena, trace, count));
  text_add(out, macros);
  add_widths(out, columns, count);
  add_row(out, columns, count, 0);
  text_add(out,
           "\\nobreak\\hrule width\\dimexpr\\linewidth-\\tmcget{left}\\relax\\nobreak\\kern2pt\n");
  for (size_t row = 1; row < table.rows.count; row++) add_row(out, columns, count, row);
  tex_end(out);
}
