#include "tmc/cli/inputs.h"

#include "analysis/verification/all_machines.h"
#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"
#include "lambda/parse.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/lint.h"
#include "tm/shipped.h"
#include "tm/word.h"
#include "tmc/cli/output.h"

#include <inttypes.h>

static const Source *word_source(const Invocation *invocation) {
  const char *path = option_text(invocation, OPTION_INPUT_FILE);
  const char *text = invocation->operands.count > 1 ? invocation->operands.items[1]
                                                    : option_text(invocation, OPTION_INPUT);
  if (text && path) usage_error(invocation, "give a word or --input-file, but not both");
  if (path && equal(path, "-") && invocation->operands.count &&
      equal(invocation->operands.items[0], "-"))
    usage_error(invocation, "the spec and the word cannot both come from standard input");
  if (!path) return text ? source_from_string(invocation->arena, "<word>", text) : NULL;

  Source *file =
      (Source *)source_read_as(invocation->arena, path, NOWHERE, MAX_WORD_FILE_BYTES, NULL);
  size_t first_line = strcspn(file->text, "\n");
  if (strspn(file->text + first_line, " \t\n") == file->length - first_line)
    file->length = first_line;
  ((char *)file->text)[file->length] = '\0';
  return file;
}

static Strings routine_folders(const Invocation *invocation, const char *spec_path) {
  Arena *arena = invocation->arena;
  Strings folders = {0};
  PUSH(arena, folders, folder_of(arena, spec_path));
  EACH (folder, invocation->values[OPTION_ROUTINES]) PUSH(arena, folders, *folder);
  return folders;
}

static LoadOptions load_options(const Invocation *invocation, const char *path, Strings words) {
  return (LoadOptions){routine_folders(invocation, path),
                       words,
                       invocation->values[OPTION_ACCEPT],
                       .start = option_text(invocation, OPTION_START),
                       .tape_separator = option_text(invocation, OPTION_TAPE_SEPARATOR),
                       .accept_by = (AcceptBy)option_choice(invocation, OPTION_ACCEPT_BY),
                       .nondeterministic = option_given(invocation, OPTION_NONDETERMINISTIC)};
}

static Machine *load_from(const Invocation *invocation, const char *path, const Source *source,
                          Strings words) {
  return machine_load(invocation->arena, source, load_options(invocation, path, words));
}

static const char *spec_operand(const Invocation *invocation) {
  if (!invocation->operands.count)
    usage_error(invocation, "`tmc %s` needs a SPEC: the file that holds the machine",
                invocation->command);
  return invocation->operands.items[0];
}

Machine *load_machine_at(const Invocation *invocation, const char *path, Strings words) {
  return load_from(invocation, path, machine_source(invocation->arena, path), words);
}

Contender load_one_of_several(const Invocation *invocation, const char *path, Strings words) {
  Arena *arena = invocation->arena;
  LoadOptions options = load_options(invocation, path, words);
  options.is_one_of_several = true;
  return (Contender){machine_load(arena, machine_source(arena, path), options), options};
}

Machine *load_machine(const Invocation *invocation, Strings words) {
  return load_machine_at(invocation, spec_operand(invocation), words);
}

Subject load_subject_from(const Invocation *invocation, const Source *spec) {
  Arena *arena = invocation->arena;
  const Source *word = word_source(invocation);
  Strings words = {0};
  if (word) PUSH(arena, words, word->text);
  Machine *machine = load_from(invocation, spec_operand(invocation), spec, words);
  Subject subject = {machine,
                     word ? word_parse(arena, machine, word->text, (Place){word, 1, 1})
                          : machine->default_word,
                     word};
  stop_on_errors(arena);
  flush_diagnostics(arena_context(arena));
  if (word) source_release(arena, word);
  return subject;
}

Subject load_subject(const Invocation *invocation) {
  return load_subject_from(invocation, machine_source(invocation->arena, spec_operand(invocation)));
}

static bool alternates_with_commas(Strings characters) {
  for (size_t i = 1; i < characters.count; i += 2)
    if (!equal(characters.items[i], ",")) return false;
  return characters.count % 2;
}

Strings given_letters(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  Strings characters = {0}, letters = {0};
  const char *text =
      source_from_string(arena, "<alphabet>", option_text(invocation, OPTION_INPUT_ALPHABET))->text;
  for (size_t width; *text; text += width)
    PUSH(arena, characters, copy_string(arena, text, width = utf8_width(text)));
  for (size_t i = 0, stride = 1 + alternates_with_commas(characters); i < characters.count;
       i += stride) {
    if (is_among(characters.items[i], letters.items, letters.count))
      usage_error(invocation,
                  "--input-alphabet has '%s' twice; write each symbol once, as in abc or a,b,c",
                  abbreviate(arena, characters.items[i], 1));
    PUSH(arena, letters, characters.items[i]);
  }
  return letters;
}

WordList load_word_list(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  const char *path = option_text(invocation, OPTION_INPUTS);
  if (!path) return (WordList){.machine = load_machine(invocation, (Strings){0})};
  refuse_together(invocation, OPTION_INPUTS, OPTION_INPUT_FILE);
  if (invocation->operands.count > 1)
    usage_error(invocation, "give a word or --inputs, but not both");
  if (equal(path, "-") && equal(spec_operand(invocation), "-"))
    usage_error(invocation, "the spec and the words cannot both come from standard input");
  const Source *file = source_read(arena, path, NOWHERE);
  Strings texts = {0};
  PUSH(arena, texts, file->text);
  Machine *machine = load_machine(invocation, texts);
  return (WordList){machine, file->name, words_parse(arena, machine, file)};
}

const Encoding *compile_machine(const Invocation *invocation, const Machine *machine) {
  return encode_machine(invocation->arena, machine,
                        (EncodingKind)option_choice(invocation, OPTION_ENCODING));
}

const Encoding *encoding_to_check(const Invocation *invocation, const Machine *machine) {
  const Encoding *own = compile_machine(invocation, machine);
  const char *path = option_text(invocation, OPTION_TERM);
  if (!path) return own;
  ParseOptions options = {.definitions = definitions_new(invocation->arena)};
  Encoding *other = encoding_with_term(
      own, term_parse(own->store, source_read(invocation->arena, path, NOWHERE), options));
  other->names = options.definitions;
  return other;
}

const AbstractMachine *chosen_machine(const Invocation *invocation) {
  return abstract_machines[option_choice(invocation, OPTION_MACHINE)];
}

AbstractMachines chosen_machines(const Invocation *invocation) {
  AbstractMachines machines = {0};
  EACH (name, option_list(invocation, OPTION_MACHINE))
    PUSH(invocation->arena, machines,
         abstract_machines[parse_choice(invocation, OPTION_MACHINE, *name)]);
  if (!machines.count) PUSH(invocation->arena, machines, &space_kam);
  return machines;
}

RunOptions engine_options(const Invocation *invocation, const AbstractMachine *machine) {
  RunOptions options = {.machine = machine,
                        .engine = (Engine)option_choice(invocation, OPTION_ENGINE)};
  if (option_given(invocation, OPTION_CACHE))
    options.cache_bytes = MAX(option_bytes(invocation, OPTION_CACHE, 0), 1);
  return options;
}

// A machine that cannot count the spec's steps needs a limit of its own.
CheckOptions check_options(const Invocation *invocation, const Machine *spec,
                           const AbstractMachine *machine) {
  uint64_t transitions = option_number(invocation, OPTION_MAX_TRANSITIONS,
                                       machine->active_term ? 0 : DEFAULT_MAX_TRANSITIONS);
  if (!transitions && option_given(invocation, OPTION_MAX_TRANSITIONS))
    usage_error(invocation, "--max-transitions must be at least 1");
  bool one_path = option_given(invocation, OPTION_SAMPLE);
  if (spec->branching && machine != &space_kam)
    usage_error(invocation, "a %s machine runs only on space-kam, and not on %s",
                branching_name(spec->branching), machine->name);
  if (spec->branching == GUESSES && one_path)
    usage_error(invocation, "--sample is for probabilistic machines: one path that rejects says "
                            "nothing of a machine that guesses");
  if (spec->has_output && !machine->active_term)
    usage_error(
        invocation,
        "the %s does not pass through the machine's steps in order, so it cannot give its output",
        machine->title);
  return (CheckOptions){
      .max_steps = option_number(invocation, OPTION_MAX_STEPS, usual_max_steps(spec, one_path)),
      .max_transitions = transitions,
      .max_states = max_states_option(invocation),
      .one_path = one_path,
      .seed = option_number(invocation, OPTION_SEED, 1),
      .run = engine_options(invocation, spec->branching ? &sampling_kam : machine)};
}

size_t max_states_option(const Invocation *invocation) {
  return MIN(option_number(invocation, OPTION_MAX_STATES, DEFAULT_MAX_STATES), UINT32_MAX);
}

size_t trace_width(const Invocation *invocation, size_t usual) {
  enum { WIDEST = 2000 };
  uint64_t width = option_number(invocation, OPTION_WIDTH, usual);
  if (!width || width > WIDEST) usage_error(invocation, "--width must be from 1 to %d", WIDEST);
  return width;
}

void warn_limit(const Invocation *invocation, uint64_t limit, const char *unit, Option option) {
  warn_at(invocation->arena, NOWHERE,
          "no answer after %s, so the result is unknown; to go on, raise the limit, as in --%s "
          "%" PRIu64,
          counted(invocation->arena, limit, unit), option_table[option].name,
          MAX(MIN(limit, UINT64_MAX / 10), 10) * 10);
}

void warn_undecided(const Invocation *invocation, uint64_t limit, const char *unit) {
  warn_at(invocation->arena, NOWHERE,
          "some paths are undecided after %s; --max-steps raises the limit",
          counted(invocation->arena, limit, unit));
}

void warn_unknown(const Invocation *invocation, const Simulation *simulation, uint64_t max_steps) {
  if (simulation->is_full)
    warn_limit(invocation, max_states_option(invocation), "configuration", OPTION_MAX_STATES);
  else if (simulation->loop.period)
    warn_at(invocation->arena, NOWHERE, "the result is unknown, because the machine %s",
            loop_text(invocation->arena, simulation->machine, simulation->loop));
  else if (!has_probabilities(simulation))
    warn_limit(invocation, max_steps, "step", OPTION_MAX_STEPS);
  else
    warn_undecided(invocation, max_steps, "step");
}

void warn_before_running(const Invocation *invocation, const Machine *machine) {
  if (!machine->import) warn_of_shadowed_rules(invocation->arena, machine);
  flush_diagnostics(arena_context(invocation->arena));
}
