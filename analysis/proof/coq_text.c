#include "analysis/proof/coq_text.h"

enum { LARGEST_UNARY = 40, LONGEST_COMMENT = 300 };

void add_nat(Text *out, size_t number) {
  text_format(out, number <= LARGEST_UNARY ? "%zu" : "(N.to_nat %zu)", number);
}

// Coq also reads strings within comments, so a quote is doubled.
void add_comment(Text *out, const char *text) {
  text_add(out, "(* ");
  for (text = abbreviate(out->arena, text, LONGEST_COMMENT); *text; text++) {
    text_add_bytes(out, text, 1);
    if (*text == '"') text_add(out, "\"");
    if (starts_with(text, "(*") || starts_with(text, "*)")) text_add(out, " ");
  }
  text_add(out, " *)");
}
