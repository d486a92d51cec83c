#include "tmc/reports/csv.h"

// A spreadsheet would run text that starts like a formula, so that gains an apostrophe.
void add_csv_text(Text *out, const char *text) {
  bool quoted = strpbrk(text, ",;\"\n\r\t");
  text_format(out, "%s%s", quoted ? "\"" : "", *text && strchr("=+-@\t\r", *text) ? "'" : "");
  for (; *text; text++) text_add_bytes(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
  text_add(out, quoted ? "\"," : ",");
}
