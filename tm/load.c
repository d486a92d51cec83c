#include "tm/load.h"

#include "tm/import/classic.h"
#include "tm/spec/spec.h"

#include <ctype.h>

typedef enum {
  FORMAT_YAML,
  FORMAT_JFLAP,
  FORMAT_BBCHALLENGE,
  FORMAT_MORPHETT,
  FORMAT_TM_SIMULATOR
} Format;

bool looks_like_bbchallenge(const char *text) {
  size_t length = strcspn(text, " \t\n"), first = strspn(text, "-_");
  if (length != strspn(text, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_-") || first + 3 > length)
    return false;
  const char *after = text + length + strspn(text + length, " \t");
  return isdigit((uint8_t)text[first]) && strchr("LR", text[first + 1]) &&
         (!*after || *after == '\n');
}

static bool has_key(const char *line, const char *key) {
  line += strspn(line, "{\"' ");
  return starts_with(line, key) && line[strlen(key) + strspn(line + strlen(key), "\"' \t")] == ':';
}

// The fourth word is a direction.
static bool looks_like_morphett(const char *line) {
  for (int skipped = 0; skipped < 3; skipped++) {
    line += strcspn(line, " \t;\n");
    line += strspn(line, " \t");
  }
  return *line && strchr("lrLR*", *line) && (line[1] == ' ' || line[1] == '\t');
}

// The lines vote, so that a file with a fault still gets the messages of its own format.
static Format recognise(const char *text) {
  static const char *const yaml_keys[] = {"states", "table", "source code", "start state",
                                          "routines"};
  text += strspn(text, " \t\n");
  if (starts_with(text, "<?") || starts_with(text, "<!") || starts_with(text, "<structure"))
    return FORMAT_JFLAP;
  if (looks_like_bbchallenge(text)) return FORMAT_BBCHALLENGE;
  size_t morphett = 0, simulator = 0;
  for (const char *line = text; *line; line += strcspn(line, "\n"), line += strspn(line, " \t\n")) {
    for (size_t i = 0; i < LENGTH(yaml_keys); i++)
      if (has_key(line, yaml_keys[i])) return FORMAT_YAML;
    if (*line == '#') continue;
    if (starts_with(line, "//") || has_key(line, "init"))
      simulator++;
    else if (*line == ';' || looks_like_morphett(line))
      morphett++;
    else
      simulator += line[strcspn(line, ",:{[\n")] == ',';
  }
  return !morphett && !simulator ? FORMAT_YAML
         : morphett >= simulator ? FORMAT_MORPHETT
                                 : FORMAT_TM_SIMULATOR;
}

static Machine *load_yaml(Arena *arena, const Source *source, LoadOptions options) {
  const Node *root = yaml_read(arena, source, NOWHERE);
  if (!yaml_get(root, "states") &&
      (yaml_get(root, "table") || yaml_get(root, "source code") || yaml_get(root, "start state")))
    return lower_classic(read_turingmachine_io(arena, source, root), options);
  if (root->kind != NODE_MAP)
    fail(arena, STATUS_BAD_INPUT, root->place,
         "this is not a machine in any format that tmc reads: its own YAML, turingmachine.io, "
         "Morphett, JFLAP, turingmachinesimulator.com or bbchallenge");
  if ((options.accepting.count || options.start) && !options.is_one_of_several)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = source},
         "--accept and --start are for other tools' files; this spec names those states itself");
  return spec_read(arena, source, root, options.routine_folders);
}

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options) {
  switch (recognise(source->text)) {
  case FORMAT_JFLAP: return lower_classic(read_jflap(arena, source), options);
  case FORMAT_BBCHALLENGE: return lower_classic(read_bbchallenge(arena, source), options);
  case FORMAT_MORPHETT: return lower_classic(read_morphett(arena, source, options.start), options);
  case FORMAT_TM_SIMULATOR: return lower_classic(read_tm_simulator(arena, source), options);
  default: return load_yaml(arena, source, options);
  }
}
