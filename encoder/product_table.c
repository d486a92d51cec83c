// The paper's transition table, for one work tape: an entry C_baq for every input symbol b, work
// symbol a and state q. A configuration is ⟨i,n,l,a,r,q⟩ = λc. c i n l ⌈a⌉ r ⌈q⌉.
#include "encoder/builder.h"

typedef struct {
  Move input_move, work_move;
  size_t written, next;
  Word output;
} Effect;

static const char *tuple(Builder *builder, const char *position, size_t symbol, size_t state) {
  return format(builder->scratch, "(λc. c i %s l work_%s r state_%s)", position,
                builder->work_labels[symbol], builder->state_labels[state]);
}

// L_c = λl x k i n. append_a' (λr. x k ⟨i,n,l,c,r,q'⟩)
// L_ε = λx k i n. (λl. append_a' (λr. x k ⟨i,n,l,_,r,q'⟩)) ε
// R_c and R_ε exchange the roles of l and r.
static const char *neighbour_cases(Builder *builder, Effect effect) {
  bool left = effect.work_move == MOVE_LEFT;
  const char *ahead = left ? "l" : "r", *behind = left ? "r" : "l",
             *written = builder->work_labels[effect.written];
  size_t symbols = builder->encoding->work.size;
  Text names = {.arena = builder->scratch};
  count_table_entries(builder, symbols);
  for (size_t c = 0; c <= symbols; c++) {
    const char *name = format(builder->scratch, "%s_%s_%s_%s", left ? "L" : "R",
                              c < symbols ? builder->work_labels[c] : "ε", written,
                              builder->state_labels[effect.next]);
    text_format(&names, " %s", name);
    if (is_defined(builder, name)) continue;
    const char *next = tuple(builder, "n", MIN(c, symbols - 1), effect.next);
    if (c < symbols)
      define(builder, name, "λ%s x k i n. append_work_%s (λ%s. x k %s)", ahead, written, behind,
             next);
    else
      define(builder, name, "λx k i n. (λ%s. append_work_%s (λ%s. x k %s)) empty_work", ahead,
             written, behind, next);
  }
  return names.items;
}

// W = λm. x k ⟨i,m,l,a',r,q'⟩                  if the work head stays
//   = λm. l L_0 L_1 L__ L_ε x k i m r          if it goes left
//   = λm. r R_0 R_1 R__ R_ε x k i m l          if it goes right
static const char *work_update(Builder *builder, Effect effect) {
  if (effect.work_move == MOVE_STAY)
    return format(builder->scratch, "λm. x k %s", tuple(builder, "m", effect.written, effect.next));
  return format(builder->scratch,
                effect.work_move == MOVE_LEFT ? "λm. l%s x k i m r" : "λm. r%s x k i m l",
                neighbour_cases(builder, effect));
}

// λx k i n l r. W n  |  pred W n  |  succ W n        as the input head stays, goes left or right
// Entries with the same effect are one term, under the name of the first.
static const char *effect_entry(Builder *builder, Map *by_effect, const char *name, Effect effect) {
  size_t key[] = {(size_t)effect.input_move, (size_t)effect.work_move, effect.written, effect.next,
                  (size_t)effect.output.symbols};
  const char **known = (const char **)map_slot(by_effect, key, sizeof key);
  const char *move = effect.input_move == MOVE_LEFT    ? "pred"
                     : effect.input_move == MOVE_RIGHT ? "succ"
                                                       : "";
  if (!*known)
    *known = define(
        builder, name, "λx k i n l r. %s",
        after_output(builder, effect.output,
                     format(builder->scratch, "%s (%s) n", move, work_update(builder, effect))));
  return *known;
}

static const Rule *rule_for(const Machine *machine, size_t b, size_t a, size_t q) {
  EACH (rule, machine->states.items[q].rules)
    if (set_holds(rule->input, b) && set_holds(rule->work[0], a)) return rule;
  return NULL;
}

// C_baq = λx k i n l r. k ⟨i,n,l,a,r,q⟩        if q is final
//       = p1 * C1 + … + pn * Cn               if the rule branches
static const char *entry(Builder *builder, Map *by_effect, const char *name, size_t b, size_t a,
                         size_t q) {
  if (is_final_state(builder->machine, q))
    return define(builder, name, "λx k i n l r. k %s", tuple(builder, "n", a, q));
  const Rule *rule = rule_for(builder->machine, b, a, q);
  if (!rule)
    return effect_entry(builder, by_effect, name,
                        (Effect){MOVE_STAY, MOVE_STAY, a, .next = reject_state(builder->machine)});
  Text sum = {.arena = builder->scratch};
  size_t choices = 0;
  EACH_ACTION (action, rule) {
    TapeAction tape = action->tapes[0];
    Effect effect = {action->input_move, tape.move, tape.write == NO_SYMBOL ? a : tape.write,
                     action->next, action->output};
    if (!action->weight) return effect_entry(builder, by_effect, name, effect);
    add_summand(&sum, action,
                effect_entry(builder, by_effect,
                             format(builder->scratch, "%s_%zu", name, ++choices), effect));
  }
  return define(builder, name, "%s", text_string(&sum));
}

// A_b = λa. a B_b0 B_b1 B_b_        B_ba = λq. q C_baq1 … C_baqm
static void define_input_case(Builder *builder, Map *by_effect, size_t b) {
  const Encoding *encoding = builder->encoding;
  Text cases = {.arena = builder->scratch}, entries = cases, entry_name = cases;
  for (size_t a = 0; a < encoding->work.size; a++) {
    entries.count = 0;
    for (size_t q = 0; q < encoding->states.size; q++) {
      entry_name.count = 0;
      text_format(&entry_name, "C_%s_%s_%s", builder->input_labels[b], builder->work_labels[a],
                  builder->state_labels[q]);
      text_format(&entries, " %s", entry(builder, by_effect, entry_name.items, b, a, q));
    }
    const char *name =
        format(builder->scratch, "B_%s_%s", builder->input_labels[b], builder->work_labels[a]);
    text_format(&cases, " %s", define(builder, name, "λq. q%s", text_string(&entries)));
  }
  define(builder, format(builder->scratch, "A_%s", builder->input_labels[b]), "λa. a%s",
         text_string(&cases));
}

void define_product_table(Builder *builder) {
  const Encoding *encoding = builder->encoding;
  count_table_entries(builder, encoding->input.size * encoding->work.size * encoding->states.size);
  Map by_effect = {.arena = builder->scratch};
  for (size_t b = 0; b < encoding->input.size; b++) define_input_case(builder, &by_effect, b);
  define(builder, "step", "λx k C. C (λi n l a r q. lookup (λb. b %s a q x k i n l r) n i)",
         for_labels(builder, "A_#", builder->input_labels, encoding->input.size));
  define(builder, "init",
         "(λd e f k i. k (λc. c i d e work_%s f state_%s)) zero empty_work empty_work",
         builder->work_labels[blank_symbol(builder->machine)],
         builder->state_labels[builder->machine->start]);
  define_final(builder, "i n l a r");
}
