// A log-sensitive Turing machine: a read-only input tape `^ word $`, and two-way infinite work
// tapes. This is data only. The simulator and the encoder each give it a meaning on their own.
#pragma once

#include "support/map.h"
#include "support/source.h"

typedef uint16_t Symbol;
#define NO_SYMBOL ((Symbol)UINT16_MAX)

// The input alphabet ends with the two end markers, and the work alphabet with the blank.
typedef struct {
  Strings names;
  Map symbols; // by name
} Alphabet;

// A set of symbols, as one flag for each. NULL is the set of all.
typedef const bool *SymbolSet;

typedef enum { MOVE_LEFT = -1, MOVE_STAY = 0, MOVE_RIGHT = 1 } Move;

typedef struct {
  Symbol write; // NO_SYMBOL leaves the cell as it is
  Move move;
} TapeAction;

typedef struct {
  Symbol *symbols;
  size_t length;
} Word;

// How a machine comes to have several paths. It cannot do both.
typedef enum { DETERMINISTIC, CHOOSES, GUESSES } Branching;

typedef struct Action Action;
struct Action {
  Move input_move;
  TapeAction *tapes;
  size_t next;
  Word output; // over the output alphabet
  // In a rule that branches: this one's probability in lowest terms, or "1" for a guess; and the
  // next choice.
  const char *weight;
  Action *alternative;
};

#define EACH_ACTION(name, rule)                                                                    \
  for (__typeof__((rule)->action) *name = &(rule)->action; name; name = name->alternative)

typedef struct {
  SymbolSet input; // never holds an end marker that an action steps past
  SymbolSet *work; // for each tape
  Action action;
  Place place;
  size_t state, number; // the number counts all rules of the machine, from 0
  bool is_supplied;     // by tmc, and not written by the user
} Rule;

typedef VECTOR(const Rule *) Rules;

typedef struct {
  const char *name;
  size_t state;
} Exit;

// One expansion of a routine, or one copy of a JFLAP block.
typedef struct Call Call;
struct Call {
  const char *routine, *arguments;
  Place place;
  size_t entry; // the state that was written as this call, and is the routine's first
  const Call *caller;
  VECTOR(Exit) exits;
  bool is_built_in;
  const char *block; // its name, if it is one
};

typedef struct {
  const char *name;
  Place place;
  const Call *call;   // the innermost that the state lies in, or NULL
  VECTOR(Rule) rules; // the first that matches applies; with none, one step leads to reject
} State;

typedef struct {
  Word word;
  bool accepted;
  Place place;
  const char *output; // that it must give, or NULL
} Example;

// A pattern for words of every size; see family.h.
typedef struct {
  const char *name, *pattern;
  Place place; // of the pattern
} Family;

typedef VECTOR(Family) Families;

// What is needed to show an imported machine, and its runs, in its own tool's terms.
typedef struct {
  const char *format;
  const struct Classic *original; // as it was written
  const struct Classic *expanded; // whose states are the machine's first
} Import;

typedef struct {
  Arena *arena;
  const Source *source;
  const Import *import;          // NULL for tmc's own format
  const struct Listing *listing; // NULL unless it was a program
  const char *name, *description;
  Alphabet input, work, output;
  Strings tapes;
  VECTOR(State) states; // in file order, then accept, then reject
  size_t start, rule_count;
  Branching branching;
  bool has_output;       // only a deterministic machine has
  size_t longest_output; // of one action
  VECTOR(Place) uncalled_routines;
  VECTOR(Example) examples;
  Families families;
  Word default_word;
  uint64_t default_max_steps; // 0 if the spec sets none
} Machine;

typedef enum { VERDICT_UNKNOWN, VERDICT_ACCEPT, VERDICT_REJECT } Verdict;
const char *verdict_name(Verdict verdict);
const char *branching_name(Branching branching);
const char *move_name(Move move);

// Each fails if there is no room for one more, or for that many tapes.
void check_state_limit(Arena *arena, size_t states, Place place);
void check_rule_limit(Arena *arena, size_t rules, Place place);
void check_symbol_limit(Arena *arena, size_t symbols, Place place);
void check_tape_limit(Arena *arena, size_t tapes, Place place);

Machine *machine_new(Arena *arena, const Source *source);
size_t machine_add_state(Machine *machine, const char *name, Place place);
// A rule that matches everything and does nothing. It stays valid until the state gains another.
Rule *machine_add_rule(Machine *machine, size_t state, Place place);
Action idle_action(const Machine *machine, size_t state);
// Whether it changes nothing at all, so that the machine applies it for ever.
bool rule_is_idle(const Machine *machine, const Rule *rule);
bool rule_moves_input(const Rule *rule, Move move);
// "file:line", and then the routine and call site of each expansion that the rule lies in.
const char *rule_origin(Arena *arena, const Machine *machine, const Rule *rule);
// Just the routines and call sites, or "".
const char *state_origin(Arena *arena, const State *state);

// Gives the symbol that has this name, adding it if need be.
Symbol alphabet_add(Alphabet *alphabet, const char *name, Place place);
Symbol alphabet_find(const Alphabet *alphabet, const char *name);
// The set of that symbol alone, or of all the rest.
SymbolSet one_or_rest(Arena *arena, const Alphabet *alphabet, Symbol symbol, bool rest);

static inline Symbol left_marker(const Machine *machine) {
  return (Symbol)(machine->input.names.count - 2);
}
static inline Symbol right_marker(const Machine *machine) {
  return (Symbol)(machine->input.names.count - 1);
}
// The symbols that words are made of are those below the markers.
static inline size_t letter_count(const Machine *machine) { return left_marker(machine); }
static inline Symbol blank_symbol(const Machine *machine) {
  return (Symbol)(machine->work.names.count - 1);
}
static inline size_t accept_state(const Machine *machine) { return machine->states.count - 2; }
static inline size_t reject_state(const Machine *machine) { return machine->states.count - 1; }
static inline bool is_final_state(const Machine *machine, size_t state) {
  return state >= accept_state(machine);
}
static inline const Call *outermost_call(const Call *call) {
  while (call && call->caller) call = call->caller;
  return call;
}
// Whether the rule neither branches nor writes output.
static inline bool rule_is_plain(const Rule *rule) {
  return !rule->action.weight && !rule->action.output.length;
}
static inline bool set_holds(SymbolSet set, size_t symbol) { return !set || set[symbol]; }

// Where all heads are treated alike, they are numbered: the work tapes' first, the input's last.
static inline const Alphabet *head_alphabet(const Machine *machine, size_t head) {
  return head < machine->tapes.count ? &machine->work : &machine->input;
}

static inline SymbolSet rule_reads(const Machine *machine, const Rule *rule, size_t head) {
  return head < machine->tapes.count ? rule->work[head] : rule->input;
}

static inline TapeAction action_of_head(const Machine *machine, const Action *action, size_t head) {
  return head < machine->tapes.count ? action->tapes[head]
                                     : (TapeAction){NO_SYMBOL, action->input_move};
}

static inline bool rule_reads_none_from(const Machine *machine, const Rule *rule, size_t head) {
  for (; head <= machine->tapes.count; head++)
    if (rule_reads(machine, rule, head)) return false;
  return true;
}
