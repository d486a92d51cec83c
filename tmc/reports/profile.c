#include "tmc/reports/profile.h"

#include <inttypes.h>

#define PART_LABEL(enumerator, name, label) label,
static const char *const part_labels[] = {PARTS(PART_LABEL)};

static uint64_t peak_bits(const Profile *profile) {
  uint64_t bits = 0;
  for (Part part = 0; part < PART_COUNT; part++) bits += profile->peak.bits[part];
  return bits;
}

Table profile_table(Arena *arena, const Profile *profile) {
  Table table = {.arena = arena, .alignment = "lr"};
  TABLE_ROW(&table, "part", "closures", "bits", "share");
  for (Part part = 0; part < PART_COUNT; part++)
    TABLE_ROW(&table, part_labels[part], grouped(arena, profile->peak.closures[part]),
              grouped(arena, profile->peak.bits[part]),
              format(arena, "%.0f%%",
                     100.0 * (double)profile->peak.bits[part] / (double)peak_bits(profile)));
  return table;
}

void write_profile(Text *out, const Profile *profile) {
  enum { WIDTH = 60 };
  static const char *const levels[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  Arena *arena = out->arena;
  text_format(out, "On %s, the peak of %s bits comes after step %s:\n",
              counted(arena, profile->word.length, "symbol"), grouped(arena, peak_bits(profile)),
              grouped(arena, profile->peak_step));
  Table table = profile_table(arena, profile);
  table_write(out, &table, "  ");

  size_t windows = profile->timeline.count, columns = MIN(windows, WIDTH);
  uint64_t highest[WIDTH] = {0}, lowest = UINT64_MAX;
  for (size_t i = 0; i < windows; i++)
    highest[i * columns / windows] =
        MAX(highest[i * columns / windows], profile->timeline.items[i].bits);
  for (size_t i = 0; i < columns; i++) lowest = MIN(lowest, highest[i]);
  text_format(out, "Bits over time, from %s to the peak:\n  ", grouped(arena, lowest));
  for (size_t i = 0; i < columns; i++)
    text_add(out, levels[(highest[i] - lowest) * 7 / MAX(peak_bits(profile) - lowest, 1)]);
  text_add(out, "\n");
}

Figure profile_figure(Arena *arena, const Profile *profile) {
  Curve cells = {.style = CURVE_STEPS}, bits = cells;
  EACH (window, profile->timeline) {
    PUSH(arena, cells.points, {window->step, format(arena, "%" PRIu64, window->cells)});
    PUSH(arena, bits.points, {window->step, format(arena, "%" PRIu64, window->bits)});
  }
  Figure figure = {0};
  PUSH(arena, figure,
       {.title = "Turing machine", .x_label = "machine step", .y_label = "work cells visited"});
  PUSH(arena, TOP(figure).curves, cells);
  PUSH(arena, figure, {.title = "λ-term", .x_label = "machine step", .y_label = "bits"});
  PUSH(arena, TOP(figure).curves, bits);
  return figure;
}
