#include "lambda/de_bruijn.h"

#include "lambda/print.h"

typedef struct {
  const Term *term; // to print; or else
  const char *text;
} Task;

typedef VECTOR(Task) Tasks;

static void schedule(Arena *arena, Tasks *tasks, const Term *term, bool parenthesised) {
  if (parenthesised) PUSH(arena, *tasks, {.text = ")"});
  PUSH(arena, *tasks, {.term = term});
  if (parenthesised) PUSH(arena, *tasks, {.text = "("});
}

void de_bruijn_print(Text *out, const Term *term, uint32_t first_index) {
  Arena *arena = out->arena;
  require_printable(arena, term);
  Tasks tasks = {0};
  schedule(arena, &tasks, term, false);
  while (tasks.count) {
    Task task = POP(tasks);
    term = task.term;
    if (!term) {
      text_add(out, task.text);
    } else if (term->kind == TERM_LAM) {
      text_add(out, "\\");
      schedule(arena, &tasks, term_unfold(term)->body, false);
    } else if (term->kind == TERM_APP) {
      schedule(arena, &tasks, term->argument, term_has_children(term->argument));
      PUSH(arena, tasks, {.text = " "});
      schedule(arena, &tasks, term->function, term->function->kind == TERM_LAM);
    } else if (term->kind == TERM_VAR) {
      text_format(out, "%u", term_index(term) + first_index);
    } else {
      text_add(out, term->name);
    }
  }
  arena_release(arena, tasks.items);
}
