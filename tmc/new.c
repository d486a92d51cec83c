#include "support/diagnostic.h"
#include "tm/shipped.h"
#include "tmc/cli/command.h"
#include "tmc/cli/output.h"

#include <sys/stat.h>

static const unsigned char template[] = {
#include "tmc/template.yaml.bytes"
};

static const char *starting_text(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  const char *name = option_text(invocation, OPTION_LIKE);
  if (!name) return (const char *)template;
  const Source *source = shipped_source(arena, name);
  Strings names = shipped_names(arena);
  if (!source)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "no shipped machine is named '%s'; they are %s", name,
         join(arena, names.items, names.count, ", "));
  return source->text;
}

static Status run(Invocation *invocation) {
  const char *path = option_text(invocation, OPTION_OUTPUT);
  if (path && invocation->operands.count)
    usage_error(invocation, "give a FILE or --output, but not both");
  if (invocation->operands.count) path = invocation->operands.items[0];
  struct stat status;
  if (path && !equal(path, "-") && !stat(path, &status) && S_ISREG(status.st_mode))
    fail(invocation->arena, STATUS_BAD_INPUT, NOWHERE,
         "%s exists already, and `tmc new` never replaces a file", path);
  const char *text = starting_text(invocation);
  write_bytes(invocation->arena, path, text, strlen(text));
  return STATUS_OK;
}

const Command new_command = {
    .name = "new",
    .operands = "[FILE]",
    .most_operands = 1,
    .summary = "start a spec from a commented example",
    .options = TAKES(LIKE) | TAKES(OUTPUT),
    .details = "Writes a small working machine, with comments that explain the format, to a new "
               "FILE or to standard output.",
    .examples = "tmc new mine.yaml\n"
                "tmc new --like palindrome",
    .run = run,
};
