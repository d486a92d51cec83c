#include "tmc/cli/output.h"

#include "support/diagnostic.h"
#include "tmc/cli/claims.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static _Noreturn void cannot_write(Arena *arena, const char *path) {
  if (!path && errno == EPIPE) abandon(arena_context(arena), STATUS_OK);
  fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write %s: %s", path ? path : "to standard output",
       strerror(errno));
}

static void abandon_draft(void *data) {
  const Draft *draft = data;
  if (draft->path && draft->descriptor >= 0) close(draft->descriptor);
  if (draft->temporary) unlink(draft->temporary);
}

static int open_draft(Draft *draft) {
  struct stat old;
  bool exists = !stat(draft->path, &old);
  if (exists && !S_ISREG(old.st_mode)) return open(draft->path, O_WRONLY);
  if (exists && access(draft->path, W_OK)) return -1;
  char target[PATH_MAX]; // a link stays a link
  draft->target =
      exists && realpath(draft->path, target) ? format(draft->arena, "%s", target) : draft->path;
  const char *temporary = format(draft->arena, "%s.%ld.tmp", draft->target, (long)getpid());
  int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
  if (descriptor >= 0) draft->temporary = temporary;
  if (descriptor >= 0 && exists) fchmod(descriptor, old.st_mode & 0777);
  return descriptor;
}

Draft *draft_start(Arena *arena, const char *path) {
  require_claims_kept(arena);
  Draft *draft = NEW(arena, Draft);
  *draft = (Draft){arena, path && !equal(path, "-") ? path : NULL, .descriptor = STDOUT_FILENO};
  if (!draft->path) return draft;
  draft->descriptor = -1;
  arena_on_free(arena, abandon_draft, draft);
  if ((draft->descriptor = open_draft(draft)) < 0) cannot_write(arena, path);
  return draft;
}

void draft_add(const Draft *draft, const char *bytes, size_t length) {
  if (!write_all(draft->descriptor, bytes, length)) cannot_write(draft->arena, draft->path);
}

void draft_finish(Draft *draft) {
  if (!draft->path) return;
  if (draft->temporary && fsync(draft->descriptor)) cannot_write(draft->arena, draft->path);
  int descriptor = draft->descriptor;
  draft->descriptor = -1;
  if (close(descriptor) || (draft->temporary && rename(draft->temporary, draft->target)))
    cannot_write(draft->arena, draft->path);
  draft->temporary = NULL;
}

void write_bytes(Arena *arena, const char *path, const char *bytes, size_t length) {
  if (!path && !length) return;
  Draft *draft = draft_start(arena, path);
  draft_add(draft, bytes, length);
  draft_finish(draft);
}

static void require_writable(Arena *arena, const char *path) {
  const char *folder = folder_of(arena, path);
  if (!equal(path, "-") && access(access(path, F_OK) ? folder : path, W_OK))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write %s: %s", path, strerror(errno));
}

bool goes_to_standard_output(const Invocation *invocation, Option option) {
  return option_given(invocation, option) && equal(option_text(invocation, option), "-");
}

void check_outputs(const Invocation *invocation) {
  static const Option files[] = {OPTION_PLOT, OPTION_CSV, OPTION_HTML, OPTION_OUTPUT};
  for (size_t i = 0; i < LENGTH(files); i++)
    EACH (path, invocation->values[files[i]]) require_writable(invocation->arena, *path);
  bool prints_json =
      option_given(invocation, OPTION_JSON) && !option_given(invocation, OPTION_OUTPUT);
  if (goes_to_standard_output(invocation, OPTION_CSV) +
          goes_to_standard_output(invocation, OPTION_HTML) + prints_json >
      1)
    usage_error(invocation, "only one of --json, --csv and --html can go to standard output");
}

void write_result(const Invocation *invocation, const Text *text) {
  write_bytes(invocation->arena, option_text(invocation, OPTION_OUTPUT), text_string(text),
              text->count);
}

const char *output_format(const Invocation *invocation, Option option) {
  Strings choices = split(invocation->arena, option_table[option].argument, "|");
  const char *path = option_text(invocation, OPTION_OUTPUT),
             *dot = path ? strrchr(path, '.') : NULL;
  if (option_given(invocation, option) || !dot || strchr(dot, '/'))
    return choices.items[option_choice(invocation, option)];
  static const char *const aliases[][2] = {{"gv", "dot"}, {"txt", "text"}, {"tex", "latex"}};
  const char *extension = dot + 1;
  for (size_t i = 0; i < LENGTH(aliases); i++)
    if (!strcasecmp(extension, aliases[i][0])) extension = aliases[i][1];
  EACH (choice, choices)
    if (!strcasecmp(extension, *choice)) return *choice;
  usage_error(invocation,
              "the name %s does not say which format to write; choose one of %s with --format",
              path, join(invocation->arena, choices.items, choices.count, ", "));
}

void flush_diagnostics(Context *context) {
  static const char *const colours[] = {
      [SEVERITY_ERROR] = "1;31", [SEVERITY_WARNING] = "1;35", [SEVERITY_NOTE] = "1"};
  const char *no_colour = getenv("NO_COLOR");
  bool coloured = is_terminal(STDERR_FILENO) && !(no_colour && *no_colour);
  for (const Diagnostic *diagnostic = context->diagnostics; diagnostic;
       diagnostic = diagnostic->next) {
    const char *text = diagnostic->text;
    int headline = (int)strcspn(text, "\n");
    if (coloured)
      fprintf(stderr, "\033[%sm%.*s\033[0m%s", colours[diagnostic->severity], headline, text,
              text + headline);
    else
      fputs(text, stderr);
  }
  if (context->error_count && !context->diagnostics)
    fputs("tmc: error: memory limit: the system refused more memory\n", stderr);
  diagnostics_clear(context);
}

bool is_terminal(int descriptor) {
  const char *kind = getenv("TERM");
  return isatty(descriptor) && !(kind && equal(kind, "dumb"));
}
