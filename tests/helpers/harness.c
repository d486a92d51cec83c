#include "tests/helpers/harness.h"

#include "lambda/parse.h"
#include "lambda/print.h"
#include "support/limits.h"
#include "tm/load.h"
#include "tm/word.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
  Arena *arena;
  void (*body)(Arena *arena);
  void (*job)(Arena *arena, const char *text);
  const char *text;
} Trial;

static void run_trial(void *data) {
  Trial *trial = data;
  if (trial->body)
    trial->body(trial->arena);
  else
    trial->job(trial->arena, trial->text);
}

// cmocka leaves a skipped or failed test by a jump of its own, so the next one cleans up.
static Arena *current_arena;

void run_in_arena(void (*body)(Arena *arena)) {
  arena_free(current_arena);
  Trial trial = {.arena = current_arena = arena_root(DEFAULT_MAX_MEMORY), .body = body};
  Context *context = arena_context(trial.arena);
  Status status = attempt(context, run_trial, &trial);
  for (const Diagnostic *found = context->diagnostics; found && status; found = found->next)
    fputs(found->text, stderr);
  assert_int_equal(status, STATUS_OK);
}

void assert_refused(void (*job)(Arena *arena, const char *text), const char *text, Status status,
                    const char *message) {
  Trial trial = {.arena = arena_root(DEFAULT_MAX_MEMORY), .job = job, .text = text};
  Context *context = arena_context(trial.arena);
  Status actual = attempt(context, run_trial, &trial);
  bool said = false;
  for (const Diagnostic *found = context->diagnostics; found; found = found->next)
    said |= strstr(found->text, message) != NULL;
  if (!said)
    fprintf(stderr, "expected \"%s\" for:\n%.300s\nbut got:\n%s", message, text,
            context->diagnostics ? context->diagnostics->text : "nothing\n");
  arena_free(trial.arena);
  assert_true(said);
  assert_int_equal(actual, status);
}

const Term *term_from(TermStore *store, const char *text) {
  return term_parse(store, source_from_string(store->arena, "term", text),
                    (ParseOptions){.allow_free = true});
}

const char *term_text(Arena *arena, const Term *term) {
  Text text = {.arena = arena};
  term_print(&text, term, (PrintOptions){0});
  return text_string(&text);
}

Machine *machine_from(Arena *arena, const char *text) {
  return machine_load(arena, source_from_string(arena, "spec", text), (LoadOptions){0});
}

Machine *machine_at(Arena *arena, const char *path) {
  LoadOptions options = {0};
  PUSH(arena, options.routine_folders, folder_of(arena, path));
  return machine_load(arena, source_read(arena, path, NOWHERE), options);
}

Word word_from(const Machine *machine, const char *text) {
  Word word = word_parse(machine->arena, machine, text, NOWHERE);
  stop_on_errors(machine->arena);
  return word;
}

Rows read_rows(Arena *arena, const char *path) {
  Strings lines = source_lines(arena, source_read(arena, path, NOWHERE));
  Rows rows = {0};
  for (size_t i = 1; i < lines.count; i++) PUSH(arena, rows, split(arena, lines.items[i], "\t"));
  assert_true(rows.count > 0);
  return rows;
}

uint64_t number_in(const char *text) { return strtoull(text, NULL, 10); }

size_t sampling_stride(size_t usual) {
  if (getenv("TMC_THOROUGH")) return 1;
#ifdef TMC_SANITIZE
  return 7 * usual;
#else
  return usual;
#endif
}

const char *corpus_path(Arena *arena, const char *name) {
  const char *path = format(arena, "../shared/corpus/%s", name);
  if (access(path, R_OK)) {
    printf("skipped: the corpus file %s is not here\n", path);
    skip();
  }
  return path;
}
