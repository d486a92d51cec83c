#include "analysis/verification/run_json.h"
#include "kam/algebraic/quantitative.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tmc/cli/command.h"
#include "tmc/cli/output.h"
#include "tmc/cli/terms.h"
#include "tmc/reports/table.h"

enum { DEFAULT_MAX_SIZE = 50 };

static void list_annotations(const Invocation *invocation, Resources *resources, const Term *term,
                             Text *out) {
  Arena *arena = invocation->arena;
  size_t most_size = option_number(invocation, OPTION_MAX_SIZE, DEFAULT_MAX_SIZE);
  if (most_size > MAX_RESOURCE_SIZE)
    fail(arena, STATUS_LIMIT, NOWHERE, "resource size limit: --max-size can be at most %d",
         MAX_RESOURCE_SIZE);
  Annotations annotations = find_annotations(resources, term, most_size);
  mpq_ptr total = rational_new(resources->rationals);
  Table table = {.arena = arena, .alignment = "rrl"};
  json_t *terms = json_owned(arena, json_array());
  TABLE_ROW(&table, "coefficient", "size", "resource term");
  EACH (annotation, annotations.terms) {
    mpq_srcptr value = quantitative_coefficient(resources, term, *annotation);
    const char *coefficient = rational_text(arena, value),
               *text = resource_text(arena, *annotation);
    mpq_add(total, total, value);
    TABLE_ROW(&table, coefficient, grouped(arena, (*annotation)->size), text);
    json_array_append_new(terms, json_pack("{ss si ss}", "term", text, "size",
                                           (int)(*annotation)->size, "coefficient", coefficient));
  }
  if (option_given(invocation, OPTION_JSON)) {
    json_write(out, json_pack("{sO ss sb}", "terms", terms, "total", rational_text(arena, total),
                              "complete", annotations.complete));
    return;
  }
  table_write(out, &table, "  ");
  text_format(out, "\nThe total is %s. %s\n", rational_display(arena, rational_text(arena, total)),
              annotations.complete
                  ? "No run uses any other."
                  : format(arena,
                           "Runs that need a size above %zu are left out; --max-size raises that.",
                           most_size));
}

// Returns whether Corollary 5.9 holds, as it must.
static bool examine(const Invocation *invocation, Resources *resources, const Term *term,
                    Text *out) {
  Arena *arena = invocation->arena;
  const Resource *resource = resource_parse(
      resources, source_from_string(arena, "<resource>", option_text(invocation, OPTION_RESOURCE)));
  mpq_ptr weight = resource_weight(resources, resource, term),
          multiplicity = resource_multiplicity(resources, resource);
  mpq_ptr taylor = rational_new(resources->rationals),
          coefficient = quantitative_coefficient(resources, term, resource);
  mpq_div(taylor, weight, multiplicity);
  bool agree = mpq_equal(coefficient, resource_contribution(resources, resource, term));
  Strings summands = {0};
  EACH (summand, resource_normal_form(resources, resource))
    PUSH(arena, summands,
         format(arena, summand->term->kind == TERM_LAM ? "%s * (%s)" : "%s * %s",
                rational_text(arena, summand->coefficient), resource_text(arena, summand->term)));
  const char *normal_form =
      summands.count ? join(arena, summands.items, summands.count, " + ") : "0";

  if (option_given(invocation, OPTION_JSON)) {
    json_write(out,
               json_pack("{ss ss ss ss ss ss sb}", "resource", resource_text(arena, resource),
                         "coefficient", rational_text(arena, coefficient), "weight",
                         rational_text(arena, weight), "multiplicity",
                         rational_text(arena, multiplicity), "taylor_coefficient",
                         rational_text(arena, taylor), "normal_form", normal_form, "agree", agree));
    return agree;
  }
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "resource term", resource_text(arena, resource));
  TABLE_ROW(&table, "coefficient on the machine", rational_text(arena, coefficient));
  TABLE_ROW(&table, "Taylor coefficient",
            format(arena, "%s, from w = %s and m = %s", rational_text(arena, taylor),
                   rational_text(arena, weight), rational_text(arena, multiplicity)));
  TABLE_ROW(&table, "normal form", normal_form);
  table_write(out, &table, "  ");
  text_format(out, "\nThe first coefficient %s the second times that of c0 in the normal form.\n",
              agree ? "is" : "is NOT");
  return agree;
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  refuse_together(invocation, OPTION_RESOURCE, OPTION_MAX_SIZE);
  const Term *term =
      load_program(invocation, arena, term_source(invocation), (ParseOptions){0}).root;
  if (term->size > MAX_TAYLOR_TERM_SIZE)
    fail(arena, STATUS_LIMIT, NOWHERE,
         "term size limit: `taylor` takes terms of up to %d constructors", MAX_TAYLOR_TERM_SIZE);
  Text out = {.arena = arena};
  bool agree = true;
  if (option_given(invocation, OPTION_RESOURCE))
    agree = examine(invocation, resources_new(arena), term, &out);
  else
    list_annotations(invocation, resources_new(arena), term, &out);
  write_result(invocation, &out);
  return agree ? STATUS_OK : STATUS_CHECK_FAILED;
}

const Command taylor_command = {
    .name = "taylor",
    .operands = "FILE | -e TERM",
    .most_operands = 1,
    .summary = "list the resource terms that an algebraic term's runs use",
    .options = TERM_OPTIONS | TAKES(MAX_SIZE) | TAKES(RESOURCE) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Lists the resource terms that the term's runs to c0 use, with their coefficients "
               "on the quantitative Krivine machine. With --resource, "
               "it gives one resource term's coefficient there, its Taylor coefficient, and its "
               "normal form.",
    .examples =
        "tmc taylor -e '(\\x. x x) (1/3 * \\x. x + 2/3 * \\x y. y) c0'\n"
        "tmc taylor -e '(\\x. x x) (\\x. x) c0' --resource '(\\x. x [x]) [(\\x. x)^2] [c0]'",
    .run = run,
};
