// Runs the command end to end. Every `console` block of the README, the docs and transcripts/ is
// a test, so the manual cannot drift from the product:
//
//   $ command             run by bash, in a scratch folder that lasts for the whole page
//   > more of it
//   output                standard output and error together, where ... stands for anything
//   [2]                   the exit code, if it is not 0
//
// `<!-- file: NAME -->` saves the next block under that name. `<!-- needs: COMMAND -->` skips the
// rest of the page if the command is missing.
#include "tests/helpers/harness.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
  Arena *arena;
  const char *path, *folder;
  Strings lines;
  size_t next, failures;
} Page;

static const char *run_bash(const Page *page, const char *script) {
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  script = format(page->arena,
                  "set -o pipefail; export ROOT=$PWD LC_ALL=C.UTF-8 PATH=${TMC%%/*}:$PATH; unset "
                  "MAKEFLAGS MAKELEVEL BUILD CFLAGS; cd '%s' || exit\n%s",
                  page->folder, script);
  pid_t child = fork();
  if (!child) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(ends[1], STDOUT_FILENO);
    dup2(ends[1], STDERR_FILENO);
    close(ends[0]);
    close(ends[1]);
    execlp("bash", "bash", "-c", script, NULL);
    _exit(127);
  }
  close(ends[1]);
  Text output = {.arena = page->arena};
  char buffer[4096];
  for (ssize_t got; (got = read(ends[0], buffer, sizeof buffer)) > 0;)
    text_add_bytes(&output, buffer, (size_t)got);
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (status)
    text_format(&output, "[%d]\n",
                WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
  return text_string(&output);
}

static bool matches(const char *pattern, const char *text) {
  for (; *pattern && !starts_with(pattern, "..."); pattern++, text++)
    if (*pattern != *text) return false;
  if (!*pattern) return !*text;
  do
    if (matches(pattern + 3, text)) return true;
  while (*text++);
  return false;
}

// A trailing ... must not hide a failure.
static bool ends_with_exit_code(const char *text) {
  const char *open = strrchr(text, '[');
  return open && (open == text || open[-1] == '\n') && open[1] != ']' &&
         equal(open + 1 + strspn(open + 1, "0123456789"), "]\n");
}

static const char *peek(const Page *page) {
  return page->next < page->lines.count ? page->lines.items[page->next] : "```";
}

static void run_command(Page *page) {
  size_t line = page->next + 1;
  Text script = {.arena = page->arena}, expected = script;
  do text_format(&script, "%s\n", peek(page) + MIN(strlen(peek(page)), 2)), page->next++;
  while (starts_with(peek(page), "> ") || equal(peek(page), ">"));
  for (; !starts_with(peek(page), "$ ") && !equal(peek(page), "```"); page->next++)
    text_format(&expected, "%s\n", peek(page));
  const char *actual = run_bash(page, script.items);
  if (matches(text_string(&expected), actual) &&
      ends_with_exit_code(actual) == ends_with_exit_code(text_string(&expected)))
    return;
  fprintf(stderr, "%s:%zu: $ %s--- expected\n%s--- got\n%.4000s---\n", page->path, line,
          script.items, text_string(&expected), actual);
  page->failures++;
}

static void save_block(Page *page, const char *name) {
  while (!starts_with(peek(page), "```")) page->next++;
  FILE *file = fopen(format(page->arena, "%s/%s", page->folder, name), "w");
  assert_non_null(file);
  for (page->next++; !equal(peek(page), "```"); page->next++) fprintf(file, "%s\n", peek(page));
  assert_int_equal(fclose(file), 0);
}

// Returns the command that the page needs and this machine lacks, or NULL.
static const char *run_page(Page *page) {
  char name[200];
  while (page->next < page->lines.count) {
    const char *line = page->lines.items[page->next++];
    if (sscanf(line, "<!-- file: %199s -->", name) == 1) save_block(page, name);
    if (sscanf(line, "<!-- needs: %199s -->", name) == 1 &&
        *run_bash(page, format(page->arena, "command -v %s >/dev/null", name)))
      return format(page->arena, "%s", name);
    while (equal(line, "```console") && !equal(peek(page), "```")) run_command(page);
  }
  return NULL;
}

static const char *current_page;

static void check_page(Arena *arena) {
  char folder[] = "/tmp/tmc-test-XXXXXX";
  assert_non_null(mkdtemp(folder));
  Page page = {.arena = arena,
               .path = current_page,
               .folder = folder,
               .lines = source_lines(arena, source_read(arena, current_page, NOWHERE))};
  assert_string_equal(
      run_bash(&page, "ln -s \"$ROOT/tests\" . && cp -R \"$ROOT/tm-specs\" \"$ROOT/examples\" "
                      "\"$ROOT\"/tests/{golden,growth,cases} . && mkdir "
                      "build && ln -s \"$TMC\" build/tmc"),
      "");
  const char *missing = run_page(&page);
  run_bash(&page, format(arena, "rm -rf '%s'", folder));
  assert_int_equal(page.failures, 0);
  if (!missing) return;
  printf("skipped: the rest of %s, which needs %s\n", page.path, missing);
  skip();
}

static void page_runs_as_written(void **state) {
  current_page = *state;
  run_in_arena(check_page);
}

static bool has_commands(const char *path) {
  Arena *arena = arena_root(SIZE_MAX / 2);
  bool found = strstr(source_read(arena, path, NOWHERE)->text, "```console\n");
  arena_free(arena);
  return found;
}

// The argument names the pages, as a glob pattern.
int main(int argc, char **argv) {
  enum { MOST_PAGES = 100 };
  glob_t pages;
  if (argc != 2 || glob(argv[1], 0, NULL, &pages) || pages.gl_pathc > MOST_PAGES) return 1;
  struct CMUnitTest tests[MOST_PAGES];
  size_t count = 0;
  for (char **page = pages.gl_pathv; *page; page++)
    if (has_commands(*page))
      tests[count++] = (struct CMUnitTest){
          .name = *page, .test_func = page_runs_as_written, .initial_state = *page};
  int failed = _cmocka_run_group_tests("transcripts", tests, count, NULL, NULL);
  globfree(&pages);
  return failed;
}
