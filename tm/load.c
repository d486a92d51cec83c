#include "tm/load.h"

#include "tm/import/formats.h"
#include "tm/import/lines.h"
#include "tm/spec/spec.h"
#include "tm/yaml_tree.h"

// The first that recognises a file reads it, so those with the plainest signs come first.
const Format *const formats[] = {&jflap_format,
                                 &ft_turing_format,
                                 &turingmachine_io_format,
                                 &bbchallenge_format,
                                 &parsimony_format,
                                 &nql_format,
                                 &tursi_format,
                                 &morphett_format,
                                 &tm_simulator_format,
                                 NULL};

static bool is_surely_spec(const Source *source) {
  return mentions_key(source, "input-alphabet") && mentions_key(source, "states");
}

// Many tools have `states`, and most of them list `transitions` apart.
static bool may_be_spec(Arena *arena, const Source *source) {
  static const char *const keys[] = {"input-alphabet", "work-alphabet", "routines", "include",
                                     "program",        "input-head",    "work-head"};
  for (size_t i = 0; i < LENGTH(keys); i++)
    if (mentions_key(source, keys[i])) return true;
  bool has_states = mentions_key(source, "states"), has_start = mentions_key(source, "start");
  if (mentions_key(source, "transitions"))
    return has_states && has_start && mentions_key(source, "next");
  return has_states || has_start || !content_lines(arena, source, "#").count;
}

static const Format *recognise(Arena *arena, const Source *source) {
  Arena *scratch = arena_child(arena);
  const Format *const *format = formats;
  bool is_structured = mentions_key(source, "states") || mentions_key(source, "routines") ||
                       mentions_key(source, "program");
  while (*format &&
         ((is_structured && !(*format)->is_structured) || !(*format)->recognises(scratch, source)))
    format++;
  arena_free(scratch);
  return *format;
}

static _Noreturn void refuse_unknown(Arena *arena, const Source *source) {
  Strings names = {0};
  for (const Format *const *format = formats; *format; format++)
    PUSH(arena, names, (*format)->name);
  fail(arena, STATUS_BAD_INPUT, (Place){.source = source},
       "this is not a machine in any format that tmc reads: its own YAML, %s",
       join(arena, names.items, names.count, ", "));
}

static Machine *load_spec(Arena *arena, const Source *source, LoadOptions options) {
  const Node *root = yaml_read(arena, source, NOWHERE);
  if (root->kind != NODE_MAP) refuse_unknown(arena, source);
  if ((options.accepting.count || options.start) && !options.is_one_of_several)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = source},
         "--accept and --start are for other tools' files; this spec names those states itself");
  if ((options.tape_separator || options.accept_by || options.nondeterministic) &&
      !options.is_one_of_several)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = source},
         "--accept-by, --nondeterministic and --tape-separator are for other tools' files");
  return spec_read(arena, source, root, options.routine_folders);
}

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options) {
  if (is_surely_spec(source)) return load_spec(arena, source, options);
  const Format *format = recognise(arena, source);
  if (format) return machine_import(arena, source, format, options);
  if (!may_be_spec(arena, source)) refuse_unknown(arena, source);
  return load_spec(arena, source, options);
}
