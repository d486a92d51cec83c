// libtmc: load a Turing machine, compile it to a λ-term, run both, and read the figures;
// verify it, compare it with another, and measure how its space grows.
//
// Nothing here prints or exits. A handle is for one thread at a time, and handles share nothing.
// A returned string belongs to the handle, and lasts until its next call that returns a status.
#ifndef TMC_H
#define TMC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct tmc_handle tmc_handle;

// As the command's exit codes. After a failure, tmc_messages says why, and the handle stays usable.
typedef enum { TMC_OK = 0, TMC_CHECK_FAILED = 1, TMC_BAD_INPUT = 2, TMC_LIMIT = 3 } tmc_status;

typedef enum { TMC_MATHEMATICAL, TMC_CURSOR, TMC_INTRINSIC } tmc_encoding;

// TMC_MIXED is for a probabilistic machine that may go either way.
typedef enum { TMC_UNKNOWN, TMC_ACCEPT, TMC_REJECT, TMC_MIXED } tmc_verdict;

typedef enum {
  TMC_STEPS,         // the machine's time
  TMC_CELLS,         // the machine's space
  TMC_BETA,          // the term's time
  TMC_PEAK_CLOSURES, // the term's space
  TMC_PEAK_BITS,
  TMC_P_ACCEPT, // probabilities, as fractions in lowest terms
  TMC_P_REJECT,
  TMC_P_UNDECIDED
} tmc_figure_kind;

const char *tmc_version(void);

// `max_memory` is in bytes, or 0 for the command's default. NULL if there is no memory at all.
tmc_handle *tmc_open(size_t max_memory);
void tmc_close(tmc_handle *tmc);

// Each replaces the machine. A `spec` is what the command takes: a file in any format, or a shipped
// machine's name. A text can include no files.
tmc_status tmc_load(tmc_handle *tmc, const char *spec);
tmc_status tmc_load_text(tmc_handle *tmc, const char *text, size_t length);

tmc_status tmc_compile(tmc_handle *tmc, tmc_encoding encoding);
// The compiled term, as text.
tmc_status tmc_term(tmc_handle *tmc, const char **text);

// Runs the simulator and the term, and compares them. A NULL `word` is the spec's own input, and
// 0 `max_steps` is the command's default. At that limit, the figures are those so far.
tmc_status tmc_run(tmc_handle *tmc, const char *word, uint64_t max_steps);

// Of the latest run. A figure is exact, and so in decimal digits; NULL if the run gave none.
tmc_verdict tmc_result(const tmc_handle *tmc);
const char *tmc_figure(const tmc_handle *tmc, tmc_figure_kind kind);
// What the machine wrote; NULL if it has no output tape.
const char *tmc_output(const tmc_handle *tmc);
// The choices of a shortest accepting path, as in "0,1,1"; NULL unless a machine that guesses
// accepts.
const char *tmc_witness(const tmc_handle *tmc);

// The three below conclude what the commands of their names do. TMC_CHECK_FAILED is a difference,
// and TMC_LIMIT leaves the conclusion unknown. Each takes `max_steps` as tmc_run does, and the
// first two try all words up to `max_length`.
#define TMC_USUAL_LENGTH SIZE_MAX

// Compares the compiled term with the machine, step by step, and checks the spec's examples.
tmc_status tmc_verify(tmc_handle *tmc, size_t max_length, uint64_t max_steps);
// Looks for a word on which the machine differs from `reference`, which is a `spec` as above.
tmc_status tmc_compare(tmc_handle *tmc, const char *reference, size_t max_length,
                       uint64_t max_steps);
// `family` is a name in the spec or a pattern such as "0^n 1^n", and NULL is all of the spec's.
// With no sizes, they double for nine seconds. The runs are made in turn on a second thread, which
// may take as much memory again as the handle.
tmc_status tmc_measure(tmc_handle *tmc, const char *family, const uint64_t *sizes,
                       size_t size_count, uint64_t max_steps);

// Of the latest of those three, and NULL where it gave none. The word that it failed on:
const char *tmc_counterexample(const tmc_handle *tmc);
// The class of TMC_CELLS or TMC_PEAK_BITS, such as "log" or "inconclusive":
const char *tmc_growth(const tmc_handle *tmc, tmc_figure_kind kind);
// All that it found, as the command prints it with --json:
const char *tmc_json(const tmc_handle *tmc);

// The errors and warnings of the latest call that returned a status; "" if there were none.
const char *tmc_messages(const tmc_handle *tmc);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
