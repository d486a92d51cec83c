// Picks the subcommand, runs it, and turns what it reports into messages and an exit code.
#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/resources.h"
#include "tmc/cli/claims.h"
#include "tmc/cli/command.h"
#include "tmc/cli/output.h"

#include <gmp.h>
#include <jansson.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
  int argc;
  char **argv;
  Invocation invocation;
  Status status;
} Job;

// GMP cannot recover from a failed allocation, and Jansson would leave fields out.
static void *or_exit(void *memory) {
  if (memory) return memory;
  fputs("tmc: error: memory limit: the system refused more memory\n", stderr);
  _exit(STATUS_LIMIT);
}

static void *allocate(size_t bytes) { return or_exit(malloc(bytes)); }

static void *reallocate(void *memory, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  return or_exit(realloc(memory, bytes));
}

static const Command *find_command(const Invocation *invocation, const char *name) {
  Strings names = {0};
  for (const Command *const *command = commands; *command; command++) {
    if (equal((*command)->name, name)) return *command;
    PUSH(invocation->arena, names, (*command)->name);
  }
  usage_error(invocation, "there is no command '%s'%s", name,
              suggestion(invocation->arena, name, names.items, names.count));
}

static Status run_subcommand(Invocation *invocation, int argc, char **argv, Text *help) {
  const Command *command = find_command(invocation, argv[0]);
  invocation->command = command->name;
  parse_options(invocation, command->options | TAKEN_BY_ALL, argc, argv);
  if (option_given(invocation, OPTION_HELP)) {
    write_help(help, command);
    return STATUS_OK;
  }
  if (invocation->operands.count > command->most_operands)
    usage_error(invocation, "unexpected argument '%s'; `tmc %s` takes %s",
                invocation->operands.items[command->most_operands], command->name,
                command->operands);
  Context *context = arena_context(invocation->arena);
  size_t memory = option_bytes(invocation, OPTION_MAX_MEMORY, context->memory_limit);
  if (memory > HIGHEST_MAX_MEMORY)
    usage_error(invocation, "--max-memory can be at most %zuG", HIGHEST_MAX_MEMORY >> 30);
  context->memory_limit = memory;
  claim_outputs(invocation);
  return command->run(invocation);
}

static void dispatch(void *data) {
  Job *job = data;
  Invocation *invocation = &job->invocation;
  invocation->arena = arena_child(invocation->arena);
  for (int i = 1; i < job->argc; i++)
    PUSH(invocation->arena, invocation->command_line, job->argv[i]);
  if (job->argc < 2) usage_error(invocation, "a command is needed");
  const char *first = job->argv[1];
  Text help = {.arena = invocation->arena};
  if (equal(first, "--version"))
    text_add(&help, "tmc " TMC_VERSION "\n");
  else if (equal(first, "help") && job->argc > 2)
    write_help(&help, find_command(invocation, job->argv[2]));
  else if (equal(first, "help") || equal(first, "--help") || equal(first, "-h"))
    write_overview(&help);
  else
    job->status = run_subcommand(invocation, job->argc - 1, job->argv + 1, &help);
  write_bytes(invocation->arena, NULL, text_string(&help), help.count);
}

int main(int argc, char **argv) {
  signal(SIGXFSZ, SIG_IGN); // a file size limit then shows as a failed write
  mp_set_memory_functions(allocate, reallocate, NULL);
  json_set_alloc_funcs(allocate, free);
  Arena *root = or_exit(arena_root(default_memory_limit()));
  Job job = {argc, argv, .invocation = {.arena = root, .command = ""}};
  Status status = attempt(arena_context(root), dispatch, &job);
  if (job.invocation.arena != root) arena_free(job.invocation.arena); // wipes any progress line
  flush_diagnostics(arena_context(root));
  arena_free(root);
  return (int)(status == STATUS_OK ? job.status : status);
}
