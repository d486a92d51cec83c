// A classic Turing machine, whose input lies on its first tape. Each of the other tools' formats is
// read into one of these, and lower.c turns that into a log-sensitive machine.
#pragma once

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/load.h"
#include "tm/yaml_tree.h"

typedef struct {
  const char *read;  // NULL for any symbol
  bool negated;      // any symbol but that one
  const char *write; // NULL to leave it
  Move move;
} ClassicStep;

typedef struct {
  ClassicStep *tapes;
  size_t next;
  Place place;
} ClassicRule;

typedef struct {
  const char *name;
  Place place;
  bool halts;                // on being entered
  bool accepts;              // if the machine halts here
  VECTOR(ClassicRule) rules; // the first that matches applies
} ClassicState;

typedef struct {
  Arena *arena;
  const Source *source;
  const char *name, *blank;
  size_t tapes, start, rule_count;
  VECTOR(ClassicState) states;
  Map state_indices;
  Map keys;          // see classic_set_rule
  const char *input; // the file's own, or NULL

  // How the format's own tool behaves.
  const char *format;
  bool has_acceptance;
  bool missing_rule_is_step;
  const char *missing_rule_state; // that it reports after a missing rule; NULL for the current one
  bool space_is_blank, star_marks_head; // in a word
} Classic;

Classic *classic_new(Arena *arena, const Source *source, const char *format_name,
                     const char *blank);
// The state of that name, which is added if it is new.
size_t classic_state(Classic *classic, const char *name, Place place);
ClassicRule classic_rule(const Classic *classic, size_t next, Place place);
void classic_add_rule(Classic *classic, size_t state, ClassicRule rule);
// Adds the rule, or with a warning replaces the state's earlier rule for the same symbols.
void classic_set_rule(Classic *classic, size_t state, ClassicRule rule);

// A word of a line, with its place.
typedef struct {
  const char *text;
  Place place;
} Field;

Field field_at(Arena *arena, const Source *source, size_t line_index, const char *line,
               const char *start, size_t length);

// A NULL `start` is the format's own.
Classic *read_morphett(Arena *arena, const Source *source, const char *start);
Classic *read_turingmachine_io(Arena *arena, const Source *source, const Node *root);
Classic *read_jflap(Arena *arena, const Source *source);
Classic *read_tm_simulator(Arena *arena, const Source *source);
Classic *read_bbchallenge(Arena *arena, const Source *source);

Machine *lower_classic(Classic *classic, LoadOptions options);
