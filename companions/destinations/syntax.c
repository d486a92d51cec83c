#include "companions/destinations/syntax.h"

#include <ctype.h>
#include <inttypes.h>

#define EVALUATED_PARTS(name, evaluated, text) evaluated,
const uint8_t evaluated_parts[] = {LD_FORMS(EVALUATED_PARTS)};

#define TEXT_OF_FORM(name, evaluated, text) text,
static const char *const form_texts[] = {LD_FORMS(TEXT_OF_FORM)};

typedef struct {
  const Expr *e;
  const char *rest; // of its form's text
} Pending;

static bool is_atom(LdForm form) {
  return form <= FORM_UNIT || form == FORM_PAIR || form == FORM_ALLOC || form >= FORM_HOLE;
}

static void print_detail(Text *out, const Expr *e, char detail) {
  if (detail == 'n') text_add(out, e->name);
  if (detail == 'd') text_format(out, "%" PRIu64, e->number);
  if (detail == 'x' || detail == 'y') text_add(out, (detail == 'x' ? e->x : e->y)->name);
  if (detail == 'm' && !modes_equal(e->mode, MODE_I))
    text_format(out, " %s", mode_text(out->arena, e->mode));
  if (detail == 'M' || detail == 'N')
    text_add(out, mode_text(out->arena, detail == 'M' ? e->mode : e->pattern_mode));
}

void print_expr(Text *out, const Expr *e, size_t width) {
  VECTOR(Pending) pending = {0};
  PUSH(out->arena, pending, {e, form_texts[e->form]});
  for (size_t start = out->count; pending.count && out->count - start <= 3 * width;) {
    Pending *top = &TOP(pending);
    size_t plain = strcspn(top->rest, "%");
    text_add_bytes(out, top->rest, plain);
    if (!top->rest[plain]) {
      pending.count--;
      continue;
    }
    char mark = top->rest[plain + 1];
    top->rest += plain + 2;
    if (!strchr("abcABC", mark)) {
      print_detail(out, top->e, mark);
      continue;
    }
    const Expr *part = top->e->parts[tolower(mark) - 'a'];
    bool is_curried = mark == 'B' && top->e->form == FORM_APPLY && part->form == FORM_APPLY,
         is_fill_then = top->e->form == FORM_THEN && part->form >= FORM_FILL_UNIT;
    if (isupper(mark) && !is_atom(part->form) && !is_curried && !is_fill_then) {
      text_add(out, "(");
      PUSH(out->arena, pending, {part, ")"});
    }
    PUSH(out->arena, pending, {part, form_texts[part->form]});
  }
}
