// A classic Turing machine, whose input lies on its first tape. Each of the other tools' formats is
// read into one of these, and lower.c turns that into a log-sensitive machine.
#pragma once

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/load.h"

typedef struct {
  const char *read;  // NULL for any symbol
  bool negated;      // any symbol but that one
  const char *write; // NULL to leave it; a bound variable writes its value
  Move move;
  const char *binds; // the variable that takes the symbol read, or NULL
} ClassicStep;

typedef struct {
  ClassicStep *tapes;
  size_t next;
  Place place;
  bool is_alternative; // to the rule before it, which reads the same: the machine guesses
  bool is_passage;     // the rest of a long move, which is no step of the machine's own
  size_t further;      // how many more cells than one the head moves
  size_t depth;        // of the block that it was drawn in; 0 outside all
} ClassicRule;

typedef VECTOR(ClassicRule) ClassicRules;

typedef struct {
  const char *name;
  Place place;
  const char *shown_as; // by its own tool, if not by its name
  const Call *block;    // the innermost that it lies in, or NULL
  bool halts;           // on being entered
  bool accepts;         // if the machine halts here
  ClassicRules rules;   // the first that matches applies
  size_t written_as;    // once expanded, the state that it came from; NOT_FOUND in a long move
} ClassicState;

typedef struct Classic Classic;

typedef enum {
  ACCEPTS_BY_NAME,   // it may halt anywhere, and only the state's name tells how
  ACCEPTS_IN_ENDS,   // to halt outside the states marked `accepts` is a failure; inside, names tell
  ACCEPTS_IN_FINALS, // the file says which states accept
} Acceptance;

typedef struct {
  const char *name;
  bool (*recognises)(Arena *scratch, const Source *source);
  void (*read)(Classic *classic);
  bool is_structured; // as XML, JSON or YAML, and not by lines

  // How the format's own tool behaves.
  const char *blank; // unless the file gives one
  Acceptance acceptance;
  bool missing_rule_is_step;
  const char *missing_rule_state; // that it reports after a missing rule; NULL for the current one
  bool space_is_blank;            // in a word
  bool start_may_be_idle;         // the file cannot be mistaken about which state that is
} Format;

// A letter of a word that is no symbol, but puts the head on the next one.
typedef struct {
  const char *letter;
  size_t state; // to start in; NOT_FOUND for the usual one
} HeadMark;

struct Classic {
  Arena *arena;
  const Source *source;
  const Format *format;
  LoadOptions options;
  const char *name, *blank;
  size_t tapes, start, rule_count;
  VECTOR(ClassicState) states;
  Map state_indices;
  Map keys;          // see classic_set_rule
  Strings symbols;   // that the file declares
  const char *input; // the file's own, or NULL
  VECTOR(HeadMark) head_marks;
};

Classic *classic_new(Arena *arena, const Source *source, const Format *format, LoadOptions options);
// The state of that name, which is added if it is new.
size_t classic_state(Classic *classic, const char *name, Place place);
// A new state, whose name gains "!" until it is unique.
size_t classic_fresh_state(Classic *classic, const char *name, Place place);
// NOT_FOUND if there is none.
size_t classic_find(const Classic *classic, const char *name);
// The state that an option names.
size_t classic_named(const Classic *classic, const char *name, const char *option);

ClassicRule classic_rule(const Classic *classic, size_t next, Place place);
void classic_add_rule(Classic *classic, size_t state, ClassicRule rule);
// Adds the rule. If the state has one for the same symbols, this replaces it with a warning, or in
// a nondeterministic machine becomes its alternative.
void classic_set_rule(Classic *classic, size_t state, ClassicRule rule);

// The text, with an error unless it is one character.
const char *classic_symbol(const Classic *classic, const char *text, Place place);
const HeadMark *classic_head_mark(const Classic *classic, const char *letter);

static inline const char *shown_name(const ClassicState *state) {
  return state->shown_as ? state->shown_as : state->name;
}
