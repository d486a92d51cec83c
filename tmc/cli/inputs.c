#include "tmc/cli/inputs.h"

#include "support/diagnostic.h"
#include "tm/word.h"
#include "tmc/cli/output.h"

#include <inttypes.h>
#include <unistd.h>

static const Source *word_source(const Invocation *invocation) {
  const char *path = option_text(invocation, OPTION_INPUT_FILE);
  const char *text = invocation->operands.count > 1 ? invocation->operands.items[1]
                                                    : option_text(invocation, OPTION_INPUT);
  if (text && path) usage_error(invocation, "give a word or --input-file, but not both");
  if (path && equal(path, "-") && invocation->operands.count &&
      equal(invocation->operands.items[0], "-"))
    usage_error(invocation, "the spec and the word cannot both come from standard input");
  if (!path) return text ? source_from_string(invocation->arena, "<word>", text) : NULL;

  Source *file = arena_copy(invocation->arena, source_read(invocation->arena, path, NOWHERE), 1,
                            sizeof(Source));
  size_t first_line = strcspn(file->text, "\n");
  if (strspn(file->text + first_line, " \t\n") == file->length - first_line)
    file->length = first_line;
  file->text = copy_string(invocation->arena, file->text, file->length);
  return file;
}

static Strings routine_folders(const Invocation *invocation, const char *spec_path) {
  Arena *arena = invocation->arena;
  Strings folders = {0};
  const char *slash = strrchr(spec_path, '/');
  PUSH(arena, folders,
       slash ? copy_string(arena, spec_path, (size_t)(slash - spec_path) + (slash == spec_path))
             : ".");
  EACH (folder, invocation->values[OPTION_ROUTINES]) PUSH(arena, folders, *folder);
  return folders;
}

Machine *load_machine_at(const Invocation *invocation, const char *path, Strings words) {
  Arena *arena = invocation->arena;
  bool is_inline = access(path, F_OK) && looks_like_bbchallenge(path);
  LoadOptions options = {routine_folders(invocation, path), words,
                         invocation->values[OPTION_ACCEPT], option_text(invocation, OPTION_START)};
  return machine_load(arena,
                      is_inline ? source_from_string(arena, "<machine>", path)
                                : source_read(arena, path, NOWHERE),
                      options);
}

Machine *load_machine(const Invocation *invocation, Strings words) {
  if (!invocation->operands.count)
    usage_error(invocation, "`tmc %s` needs a SPEC: the file that holds the machine",
                invocation->command);
  return load_machine_at(invocation, invocation->operands.items[0], words);
}

Subject load_subject(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  const Source *word = word_source(invocation);
  Strings words = {0};
  if (word) PUSH(arena, words, word->text);
  Machine *machine = load_machine(invocation, words);
  Subject subject = {machine,
                     word ? word_parse(arena, machine, word->text, (Place){word, 1, 1})
                          : machine->default_word,
                     word};
  stop_on_errors(arena);
  flush_diagnostics(arena_context(arena));
  return subject;
}

const Encoding *compile_machine(const Invocation *invocation, const Machine *machine) {
  return encode_machine(invocation->arena, machine,
                        (EncodingKind)option_choice(invocation, OPTION_ENCODING));
}

uint64_t max_steps_option(const Invocation *invocation, const Machine *machine) {
  return option_number(invocation, OPTION_MAX_STEPS,
                       machine && machine->default_max_steps ? machine->default_max_steps
                                                             : DEFAULT_MAX_STEPS);
}

RunOptions engine_options(const Invocation *invocation) {
  RunOptions options = {.engine = (Engine)option_choice(invocation, OPTION_ENGINE)};
  if (option_given(invocation, OPTION_CACHE))
    options.cache_bytes = MAX(option_bytes(invocation, OPTION_CACHE, 0), 1);
  return options;
}

CheckOptions check_options(const Invocation *invocation, const Machine *machine) {
  return (CheckOptions){.max_steps = max_steps_option(invocation, machine),
                        .shared_address_space = option_choice(invocation, OPTION_ADDRESS_SPACES),
                        .run = engine_options(invocation)};
}

void warn_step_limit(const Invocation *invocation, uint64_t limit, const char *unit) {
  warn_at(invocation->arena, NOWHERE,
          "no answer after %s, so the result is unknown; to go on, raise the limit, as in "
          "--max-steps %" PRIu64,
          counted(invocation->arena, limit, unit), MAX(MIN(limit, UINT64_MAX / 10), 10) * 10);
}
