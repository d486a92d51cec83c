#include "tmc/reports/html.h"

static const unsigned char style_sheet[] = {
#include "tmc/reports/page.css.bytes"
};

static void html_text(Text *out, const char *text) {
  for (size_t plain; *text; text += plain + (text[plain] != '\0')) {
    plain = strcspn(text, "<>&\"'");
    text_add_bytes(out, text, plain);
    if (text[plain]) text_format(out, "&#%d;", text[plain]);
  }
}

void html_element(Text *out, const char *tag, const char *text) {
  text_format(out, "<%s>", tag);
  html_text(out, text);
  text_format(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void html_table(Text *out, const Table *table) {
  text_add(out, "<div class=\"scroll\" tabindex=\"0\"><table>\n");
  EACH (row, table->rows) {
    text_add(out, "<tr>");
    for (size_t i = 0; i < row->count; i++)
      html_element(out,
                   format(out->arena, "%s%s", row == table->rows.items ? "th" : "td",
                          table_aligns_right(table, i) ? " class=\"number\"" : ""),
                   row->items[i]);
    text_add(out, "</tr>\n");
  }
  text_add(out, "</table></div>\n");
}

void html_picture(Text *out, const char *description, Text svg) {
  const char *start = strstr(text_string(&svg), "<svg");
  text_add(out, "<figure class=\"scroll\" tabindex=\"0\" role=\"img\" aria-label=\"");
  html_text(out, description);
  text_format(out, "\">\n%s</figure>\n", start ? start : "");
}

void html_begin(Text *out, const char *title, const char *body_class) {
  text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
  html_element(out, "title", title);
  text_format(out, "<style>\n%s</style>\n</head>\n<body class=\"%s\">\n", (const char *)style_sheet,
              body_class);
  html_element(out, "h1", title);
}

void html_end(Text *out) {
  text_add(out, "<footer>Made by tmc " TMC_VERSION ".</footer>\n</body>\n</html>\n");
}
