#include "tmc/reports/table.h"

void table_row(Table *table, const char *const *cells, size_t count) {
  PUSH(table->arena, table->rows, {0});
  for (size_t i = 0; i < count; i++) table_cell(table, cells[i]);
}

void table_cell(Table *table, const char *cell) { PUSH(table->arena, TOP(table->rows), cell); }

bool table_aligns_right(const Table *table, size_t column) {
  return table->alignment[MIN(column, strlen(table->alignment) - 1)] == 'r';
}

void table_write(Text *out, const Table *table, const char *indent) {
  VECTOR(size_t) widths = {0};
  EACH (row, table->rows) {
    for (size_t i = 0; i < row->count; i++) {
      if (i == widths.count) PUSH(table->arena, widths, 0);
      widths.items[i] = MAX(widths.items[i], utf8_length(row->items[i]));
    }
  }
  EACH (row, table->rows) {
    size_t start = out->count;
    text_add(out, indent);
    for (size_t i = 0; i < row->count && i < widths.count; i++) {
      bool on_right = table_aligns_right(table, i);
      int padding = (int)(widths.items[i] - utf8_length(row->items[i]));
      text_format(out, "%*s%s%*s  ", on_right ? padding : 0, "", row->items[i],
                  on_right ? 0 : padding, "");
    }
    while (out->count > start && out->items[out->count - 1] == ' ') out->count--;
    text_add(out, "\n");
  }
}
