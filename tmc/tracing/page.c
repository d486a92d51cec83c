// One self-contained page: the rows as JSON, and the script that steps through them.
#include "tmc/reports/html.h"
#include "tmc/tracing/forms.h"

static const unsigned char body[] = {
#include "tmc/tracing/page.html.bytes"
};

static const unsigned char script[] = {
#include "tmc/tracing/page.js.bytes"
};

void write_trace_page(Text *out, const Trace *trace) {
  Arena *arena = out->arena;
  json_t *rows = json_array();
  Text data = {.arena = arena};
  EACH (row, trace->rows) json_array_append_new(rows, json_of_row(arena, trace, row));
  json_write(&data, json_pack("{ss sb so}", "machine", trace->machine->title, "halted",
                              trace->halted, "rows", rows));

  html_begin(out, trace->title);
  text_format(out, "%s<script type=\"application/json\" id=\"trace\">", (const char *)body);
  // With no "<" in it, the data cannot end its element.
  for (const char *at = data.items; *at; at++)
    text_add_bytes(out, *at == '<' ? "\\u003c" : at, *at == '<' ? 6 : 1);
  text_format(out, "</script>\n<script>\n%s</script>\n", (const char *)script);
  html_end(out);
}
