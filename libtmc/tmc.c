// The handle, and the calls that load, compile and run.
#include "libtmc/handle.h"

#include "kam/algebraic/algebraic.h"
#include "lambda/print.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/resources.h"
#include "tm/load.h"
#include "tm/output.h"
#include "tm/shipped.h"
#include "tm/word.h"

#include <stdio.h>
#include <stdlib.h>

#define MOST_LEFTOVERS (8 * MEBIBYTE)

static void forget_latest_call(tmc_handle *tmc) {
  arena_free(tmc->latest_call);
  tmc->latest_call = NULL;
  tmc->found = (Findings){0};
}

void forget_encoding(tmc_handle *tmc) {
  arena_free(tmc->compiled);
  tmc->compiled = NULL;
  tmc->encoding = NULL;
}

static void forget_machine(tmc_handle *tmc) {
  forget_encoding(tmc);
  arena_free(tmc->loaded);
  tmc->loaded = NULL;
  tmc->machine = NULL;
  tmc->load_options = (LoadOptions){0};
  tmc->is_compiled = false;
}

static char *take_messages(Context *context) {
  char *messages = NULL;
  size_t length;
  FILE *out = open_memstream(&messages, &length);
  for (const Diagnostic *at = context->diagnostics; out && at; at = at->next) fputs(at->text, out);
  if (out) fclose(out);
  diagnostics_clear(context);
  return messages;
}

typedef struct {
  void (*job)(void *request);
  Request *request;
  Arena *text_arena;
} Attempt;

// The caller may have passed in one of the strings that are about to be freed.
static void start_afresh(void *data) {
  Attempt *call = data;
  Request *request = call->request;
  tmc_handle *tmc = request->tmc;
  if (request->text)
    request->text = copy_string(call->text_arena = arena_child(tmc->root), request->text,
                                request->has_length ? request->length : strlen(request->text));
  forget_latest_call(tmc);
  call->job(request);
}

tmc_status perform(void (*job)(void *request), Request *request) {
  tmc_handle *tmc = request->tmc;
  Context *context = arena_context(tmc->root);
  Attempt call = {job, request, NULL};
  tmc->found = (Findings){0};
  Status status = attempt(context, start_afresh, &call);
  arena_free(call.text_arena);
  free(tmc->messages);
  tmc->messages = take_messages(context);
  if (!tmc->machine) forget_machine(tmc);
  // Each run leaves its word in the term's store, and one that was cut off may leave half of it.
  bool was_cut_off = status == STATUS_LIMIT && !tmc->found.figures[TMC_STEPS] && !tmc->found.json;
  if (was_cut_off) forget_latest_call(tmc);
  size_t most_leftovers = MIN(MOST_LEFTOVERS, context->memory_limit / 16);
  if (was_cut_off || context->memory_used > tmc->memory_when_compiled + most_leftovers)
    forget_encoding(tmc);
  return (tmc_status)status;
}

Arena *call_arena(tmc_handle *tmc) { return tmc->latest_call = arena_child(tmc->root); }

// ---- Loading and compiling

static Arena *start_loading(const Request *request) {
  forget_machine(request->tmc);
  Arena *arena = request->tmc->loaded = arena_child(request->tmc->root);
  if (!request->text) fail(arena, STATUS_BAD_INPUT, NOWHERE, "the spec is NULL");
  return arena;
}

Contender load_named(Arena *arena, const char *spec) {
  LoadOptions options = {0};
  PUSH(arena, options.routine_folders, folder_of(arena, spec));
  spec = copy_string(arena, spec, strlen(spec));
  return (Contender){machine_load(arena, machine_source(arena, spec), options), options};
}

static void load_spec(void *data) {
  Request *request = data;
  Contender loaded = load_named(start_loading(request), request->text);
  request->tmc->machine = loaded.machine;
  request->tmc->load_options = loaded.options;
}

static void load_text(void *data) {
  Request *request = data;
  Arena *arena = start_loading(request);
  request->tmc->machine = machine_load(
      arena, source_decode(arena, "<text>", request->text, request->length), (LoadOptions){0});
}

const Machine *require_machine(const tmc_handle *tmc) {
  if (!tmc->machine) fail(tmc->root, STATUS_BAD_INPUT, NOWHERE, "no machine is loaded");
  return tmc->machine;
}

const Encoding *require_encoding(tmc_handle *tmc) {
  require_machine(tmc);
  if (!tmc->is_compiled) fail(tmc->root, STATUS_BAD_INPUT, NOWHERE, "the machine is not compiled");
  if (tmc->encoding) return tmc->encoding;
  forget_encoding(tmc);
  tmc->compiled = arena_child(tmc->root);
  tmc->encoding = encode_machine(tmc->compiled, tmc->machine, tmc->kind);
  tmc->memory_when_compiled = arena_context(tmc->root)->memory_used;
  return tmc->encoding;
}

static void compile(void *data) {
  Request *request = data;
  tmc_handle *tmc = request->tmc;
  if ((unsigned)request->encoding >= ENCODING_COUNT)
    fail(tmc->root, STATUS_BAD_INPUT, NOWHERE, "there is no encoding %d", (int)request->encoding);
  forget_encoding(tmc);
  tmc->kind = (EncodingKind)request->encoding;
  tmc->is_compiled = true;
  require_encoding(tmc);
}

static void print_term(void *data) {
  Request *request = data;
  const Term *term = require_encoding(request->tmc)->term;
  Text text = {.arena = call_arena(request->tmc)};
  require_printable(text.arena, term);
  term_print(&text, term, (PrintOptions){0});
  request->text = text.items;
}

// ---- Running

static void keep_figures(tmc_handle *tmc, const CrossCheck *check) {
  Arena *arena = tmc->latest_call;
  Chances chances = check->tm.chances;
  const Space *peak = &check->kam.figures.peak;
  const char *figures[FIGURE_KINDS] = {[TMC_STEPS] = count_digits(arena, count_of(check->tm.steps)),
                                       [TMC_CELLS] = count_digits(arena, count_of(check->tm.cells)),
                                       [TMC_BETA] = count_digits(arena, count_of(check->kam.beta)),
                                       [TMC_PEAK_CLOSURES] = count_digits(arena, peak->closures),
                                       [TMC_PEAK_BITS] = count_digits(arena, peak->bits),
                                       [TMC_P_ACCEPT] = chances.accept,
                                       [TMC_P_REJECT] = chances.reject,
                                       [TMC_P_UNDECIDED] = chances.undecided};
  if (tmc->machine->has_output)
    tmc->found.output = output_text(arena, tmc->machine, kept_output(&check->kam.output));
  if (has_witness(&check->tm)) tmc->found.witness = choices_text(arena, check->tm.witness);
  memcpy(tmc->found.figures, figures, sizeof figures);
  tmc->found.result = cross_check_status(check) != STATUS_OK       ? TMC_UNKNOWN
                      : certain_verdict(chances) == VERDICT_ACCEPT ? TMC_ACCEPT
                      : certain_verdict(chances) == VERDICT_REJECT ? TMC_REJECT
                                                                   : TMC_MIXED;
}

CheckOptions usual_options(const Machine *machine, uint64_t max_steps) {
  return (CheckOptions){max_steps ? max_steps : usual_max_steps(machine, false),
                        .max_states = DEFAULT_MAX_STATES, .seed = 1,
                        .run.machine = machine->branching ? &sampling_kam : &space_kam};
}

static void run(void *data) {
  Request *request = data;
  const Encoding *encoding = require_encoding(request->tmc);
  const Machine *machine = encoding->machine;
  Arena *arena = call_arena(request->tmc);
  const Source *text = request->text ? source_from_string(arena, "<word>", request->text) : NULL;
  Word word =
      text ? word_parse(arena, machine, text->text, (Place){text, 1, 1}) : machine->default_word;
  stop_on_errors(arena);
  CheckOptions options = usual_options(machine, request->max_steps);
  CrossCheck check = cross_check(arena, encoding, word, &options);
  keep_figures(request->tmc, &check);
  if (report_fault(arena, &check.tm)) abandon(arena_context(arena), STATUS_CHECK_FAILED);
  Status status = cross_check_status(&check);
  if (status == STATUS_LIMIT && (check.tm.is_full || check.kam.is_full))
    fail(arena, STATUS_LIMIT, NOWHERE, "live state limit: the result is unknown after %s",
         counted(arena, options.max_states, "configuration"));
  if (status == STATUS_LIMIT)
    fail(arena, STATUS_LIMIT, NOWHERE, "step limit: the result is unknown after %s",
         counted(arena, options.max_steps, "step"));
  if (status != STATUS_OK)
    fail(arena, status, NOWHERE,
         "the λ-term disagrees with the machine, or exceeds its bound; this is a bug in tmc");
}

// ---- The interface

const char *tmc_version(void) { return TMC_VERSION; }

tmc_handle *tmc_open(size_t max_memory) {
  tmc_handle *tmc = calloc(1, sizeof *tmc);
  if (tmc)
    tmc->root =
        arena_root(max_memory ? MIN(max_memory, HIGHEST_MAX_MEMORY) : default_memory_limit());
  if (tmc && tmc->root) return tmc;
  free(tmc);
  return NULL;
}

void tmc_close(tmc_handle *tmc) {
  if (!tmc) return;
  arena_free(tmc->root);
  free(tmc->messages);
  free(tmc);
}

tmc_status tmc_load(tmc_handle *tmc, const char *spec) {
  return perform(load_spec, &(Request){tmc, .text = spec});
}

tmc_status tmc_load_text(tmc_handle *tmc, const char *text, size_t length) {
  return perform(load_text, &(Request){tmc, .text = text, .length = length, .has_length = true});
}

tmc_status tmc_compile(tmc_handle *tmc, tmc_encoding encoding) {
  return perform(compile, &(Request){tmc, .encoding = encoding});
}

tmc_status tmc_term(tmc_handle *tmc, const char **text) {
  Request request = {.tmc = tmc};
  tmc_status status = perform(print_term, &request);
  *text = request.text;
  return status;
}

tmc_status tmc_run(tmc_handle *tmc, const char *word, uint64_t max_steps) {
  return perform(run, &(Request){tmc, .text = word, .max_steps = max_steps});
}

tmc_verdict tmc_result(const tmc_handle *tmc) { return tmc->found.result; }

const char *tmc_figure(const tmc_handle *tmc, tmc_figure_kind kind) {
  return (unsigned)kind < FIGURE_KINDS ? tmc->found.figures[kind] : NULL;
}

const char *tmc_output(const tmc_handle *tmc) { return tmc->found.output; }

const char *tmc_witness(const tmc_handle *tmc) { return tmc->found.witness; }

const char *tmc_messages(const tmc_handle *tmc) { return tmc->messages ? tmc->messages : ""; }
