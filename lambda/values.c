#include "lambda/values.h"

#include "lambda/scott.h"
#include "support/text.h"

typedef VECTOR(size_t) Letters;

// With one letter, a string is a numeral.
static Reading reading_of(Arena *arena, const char *encoding, Letters letters, size_t alphabet) {
  if (alphabet == 1)
    return (Reading){format(arena, "%s_numeral", encoding), format(arena, "%zu", letters.count),
                     false};
  Text text = {.arena = arena};
  EACH (letter, letters) text_format(&text, text.count && alphabet > 10 ? " %zu" : "%zu", *letter);
  return (Reading){format(arena, "%s_string", encoding), text_string(&text), false};
}

// λx1…xn y. xi (xj (… y))
static void read_church(Arena *arena, const Term *term, uint64_t omitted, Readings *readings) {
  size_t binders;
  Letters letters = {0};
  for (term = term_under_binders(term, &binders); term->kind == TERM_APP; term = term->argument) {
    if (term->function->kind != TERM_VAR || !term_index(term->function)) return;
    PUSH(arena, letters, binders - term->function->reach);
  }
  if (binders == 1 && term->kind == TERM_VAR && !term_index(term))
    PUSH(arena, *readings, {"church_numeral", "1", true});
  if (binders == 2) letters.count += omitted; // of a numeral, only the count is read
  if (binders >= 2 && term->kind == TERM_VAR && !term_index(term))
    PUSH(arena, *readings, reading_of(arena, "church", letters, binders - 1));
}

// λx1…xn y. xi s, ending in λx1…xn y. y. A numeral may also take its zero first.
static void read_scott(Arena *arena, const Term *term, Readings *readings) {
  ScottCase first = scott_case(term), cell = first;
  Letters letters = {0};
  for (; cell.binders == first.binders && cell.field && term_is_closed(cell.field);
       cell = scott_case(cell.field))
    PUSH(arena, letters, cell.choice);
  if (first.binders < 2 || cell.binders != first.binders || cell.field ||
      (cell.binders > 2 && cell.choice != cell.binders - 1))
    return;
  EACH (letter, letters)
    if (*letter == cell.choice) return;
  PUSH(arena, *readings, reading_of(arena, "scott", letters, cell.binders - 1));
}

Readings term_readings(Arena *arena, const Term *normal_form, uint64_t omitted) {
  Readings readings = {0};
  ScottCase choice = scott_case(normal_form);
  if (choice.binders == 2 && !choice.field)
    PUSH(arena, readings, {"boolean", choice.choice ? "false" : "true", false});
  read_church(arena, normal_form, omitted, &readings);
  read_scott(arena, normal_form, &readings);
  return readings;
}
