// Text in aligned columns.
#pragma once

#include "support/text.h"

typedef struct {
  Arena *arena;
  const char *alignment; // 'l' or 'r' for each column; the last stands for any further ones
  VECTOR(Strings) rows;
} Table;

// Starts a row with these cells. More may follow through table_cell.
#define TABLE_ROW(table, ...)                                                                      \
  table_row(table, (const char *[]){__VA_ARGS__}, LENGTH(((const char *[]){__VA_ARGS__})))
void table_row(Table *table, const char *const *cells, size_t count);
void table_cell(Table *table, const char *cell);
void table_write(Text *out, const Table *table, const char *indent);
bool table_aligns_right(const Table *table, size_t column);
