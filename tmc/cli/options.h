// Every option of every subcommand, listed once. A subcommand names the ones that it takes.
#pragma once

#include "support/text.h"

// X(ENUMERATOR, "long name", 'short name' or 0, "ARGUMENT" or NULL, "help")
// clang-format off
#define OPTIONS(X) \
  X(INPUT, "input", 0, "WORD", "apply the term to this word") \
  X(INPUT_FILE, "input-file", 0, "FILE", "read the word from a file") \
  X(INPUT_ALPHABET, "input-alphabet", 0, "SYMBOLS", "the symbols that words are made of, such as abc or a,b,c") \
  X(EXPRESSION, "expression", 'e', "TERM", "take the term from the command line") \
  X(ARG, "arg", 0, "TERM", "apply the term to this one, which gets its own address space") \
  X(SYNTAX, "syntax", 0, "lambda|compact|blc|blc8|ait|de-bruijn|de-bruijn-0", "how terms are written") \
  X(EACH_LINE, "each-line", 0, NULL, "read one term a line, and print one result a line") \
  X(DECODE, "decode", 0, NULL, "also show the result as a boolean, numeral or string") \
  X(TERM, "term", 0, "FILE", "use the term in this file instead of compiling one") \
  X(EMIT, "emit", 0, "lambda|named|blc|blc8|de-bruijn|de-bruijn-0|scheme|ocaml|js|tm", "the form to print") \
  X(SHRINK, "shrink", 0, NULL, "first search for a βη-equal term with a shorter binary code, as tromp/AIT does") \
  X(ENCODING, "encoding", 0, "mathematical|cursor|intrinsic", "how the term holds the input tape") \
  X(MACHINE, "machine", 0, "space-kam|naive-kam|kam|optimized-kam|time-kam|shared-kam|space-lam|iam|" \
    "linear-iam|type-iam|sequence-iam|weak-head|normal-order|tape-kam", "the abstract machine") \
  X(ENGINE, "engine", 0, "auto|reference|block|summary", "how to run the Space KAM; the figures are the same") \
  X(CACHE, "cache", 0, "SIZE", "the most memory for the summary engine's walks") \
  X(STATS, "stats", 0, NULL, "also say how many β-steps were executed, and how many replayed") \
  X(ADDRESS_SPACES, "address-spaces", 0, "separate|shared", "whether pointers into the input have their own width") \
  X(FAMILY, "family", 0, "NAME", "a family of the spec, or a pattern such as '0^n 1^n'; may be repeated") \
  X(SIZES, "sizes", 0, "LIST", "the values of n: 10,20,50 or 4..512, which doubles, or 10..100+10") \
  X(INPUTS, "inputs", 0, "FILE", "take the words from this file, one a line") \
  X(WORST_CASE, "worst-case", 0, "N", "measure the worst of all words of each length up to N") \
  X(SEED, "seed", 0, "N", "for all random choices") \
  X(TIME_BUDGET, "time-budget", 0, "SECONDS", "start no run that would end later, and stop those that do") \
  X(SCOUT_STEPS, "scout-steps", 0, "N", "the simulator's budget for scouting one family; by default 2e8") \
  X(JOBS, "jobs", 'j', "N", "how many runs to make at once; by default one for each core") \
  X(RESULTS, "results", 0, "FILE", "append each run to this JSON Lines file, and skip those that it has") \
  X(SHARD, "shard", 0, "I/N", "make only the I-th of every N runs, counting from 1") \
  X(SPEC, "spec", 0, "FILE", "the machine, to add its diagram and a profile to the report") \
  X(EXPECT, "expect", 0, "CLASS", "exit with 1 unless cells and bits grow at most like this class, such as log") \
  X(PROFILE, "profile", 0, NULL, "split the peak into its parts, and show space over time") \
  X(CSV, "csv", 0, "FILE", "write the rows as CSV") \
  X(PLOT, "plot", 0, "FILE", "draw a plot as .svg, .pdf or .png, or write it as .tex for pgfplots or .gp for gnuplot; may be repeated") \
  X(PANELS, "panels", 0, "LIST", "what to plot, of cells, bits, closures, steps, beta, tape-cells and tape-steps; by default cells,bits") \
  X(BOUND, "bound", 0, NULL, "draw the bound of every series, and not only of one that is alone") \
  X(NO_BOUND, "no-bound", 0, NULL, "draw no bound") \
  X(HTML, "html", 0, "FILE", "write one self-contained page") \
  X(MAX_LENGTH, "max-length", 0, "N", "check all words up to this length") \
  X(LOCK_STEPS, "lock-steps", 0, "N", "compare this many steps of each run one by one") \
  X(MAX_STEPS, "max-steps", 0, "N", "give up after N machine steps; for a term, N transitions") \
  X(MAX_TRANSITIONS, "max-transitions", 0, "N", "give up after N transitions of the abstract machine") \
  X(MAX_STATES, "max-states", 0, "N", "give up when a run of all paths has more than N states to keep apart") \
  X(SAMPLE, "sample", 0, NULL, "run one path of a probabilistic machine, chosen by --seed") \
  X(WITNESS, "witness", 0, "LIST", "follow these guesses, such as 0,1,1, and not a shortest accepting path") \
  X(MAX_SIZE, "max-size", 0, "N", "list resource terms up to this size") \
  X(RESOURCE, "resource", 0, "TERM", "examine this one resource term") \
  X(BY, "by", 0, "transition|step|line", "what a row is") \
  X(OVER_ROUTINES, "over-routines", 0, NULL, "by step, show a routine's call as one row") \
  X(DECIMAL, "decimal", 0, NULL, "show the tapes that hold counters in decimal") \
  X(FROM, "from", 0, "N", "start after this many transitions, or machine steps") \
  X(ROWS, "count", 0, "N", "show this many of them") \
  X(WIDTH, "width", 0, "N", "cut each column of a state to this many characters") \
  X(TRACE_FORMAT, "format", 0, "text|latex|jsonl", "what to write, if the output file's name does not say") \
  X(ROUTINES, "routines", 0, "DIR", "also look for included files here; may be repeated") \
  X(ACCEPT, "accept", 0, "STATE", "in another tool's file, accept only on halting here; may be repeated") \
  X(START, "start", 0, "STATE", "in another tool's file, start here") \
  X(ACCEPT_BY, "accept-by", 0, "final-state|halting|halting-in-final", "in a JFLAP file, what accepts") \
  X(NONDETERMINISTIC, "nondeterministic", 0, NULL, "in a Morphett file, guess among rules for one state and symbol") \
  X(TAPE_SEPARATOR, "tape-separator", 0, "CHAR", "in another tool's file, split the word here into an input for each tape") \
  X(LIKE, "like", 0, "NAME", "start from this shipped machine") \
  X(STRICT, "strict", 0, NULL, "exit with 1 if there are warnings") \
  X(PICTURE_FORMAT, "format", 0, "dot|svg|pdf|png", "what to write, if the output file's name does not say") \
  X(OPEN_ROUTINES, "open-routines", 0, NULL, "draw the states inside routines") \
  X(CELLS, "cells", 0, "N", "limit the memory to N cells, and collect when they are full; the handout has 128") \
  X(EMIT_SM5, "emit", 0, "sm5", "print the SM5 text, and do not run it") \
  X(TRACE, "trace", 0, NULL, "show each state on standard error") \
  X(FIGURES, "stats", 0, NULL, "also give the steps, the peak frames and what was copied, on standard error") \
  X(JSON, "json", 0, NULL, "print one JSON object") \
  X(OUTPUT, "output", 'o', "FILE", "write to a file instead of standard output") \
  X(OUTPUT_TAPE, "output-tape", 0, "FILE", "stream the machine's output to this file, however long it is") \
  X(MAX_MEMORY, "max-memory", 0, "SIZE", "give up past this much memory, such as 512M or 8G") \
  X(HELP, "help", 'h', NULL, "show this help")
// clang-format on

#define OPTION_ENUMERATOR(enumerator, name, letter, argument, help) OPTION_##enumerator,
typedef enum { OPTIONS(OPTION_ENUMERATOR) OPTION_COUNT } Option;

__extension__ typedef unsigned __int128 OptionSet;
#define TAKES(enumerator) ((OptionSet)1 << OPTION_##enumerator)
#define TAKEN_BY_ALL (TAKES(MAX_MEMORY) | TAKES(HELP))

typedef struct {
  const char *name;
  char letter;
  const char *argument, *help; // an argument with "|" lists the choices, the default first
} OptionInfo;

extern const OptionInfo option_table[OPTION_COUNT];

// One use of the command.
typedef struct {
  Arena *arena;
  const char *command;
  Strings command_line, operands;
  Strings values[OPTION_COUNT];
} Invocation;

// `argv` starts with the subcommand's name.
void parse_options(Invocation *invocation, OptionSet taken, int argc, char **argv);

_Noreturn void usage_error(const Invocation *invocation, const char *pattern, ...) PRINTF_LIKE(2);
void refuse_together(const Invocation *invocation, Option a, Option b);

static inline bool option_given(const Invocation *invocation, Option option) {
  return invocation->values[option].count;
}
// The last value given, or NULL.
const char *option_text(const Invocation *invocation, Option option);
uint64_t option_number(const Invocation *invocation, Option option, uint64_t otherwise);
// The position of the value among the option's choices.
size_t option_choice(const Invocation *invocation, Option option);
size_t option_bytes(const Invocation *invocation, Option option, size_t otherwise);

// These read one value of an option that may hold several.
Strings option_list(const Invocation *invocation, Option option); // repeated, or joined by commas
uint64_t parse_number(const Invocation *invocation, Option option, const char *text);
size_t parse_choice(const Invocation *invocation, Option option, const char *text);
