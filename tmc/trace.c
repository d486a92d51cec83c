#include "lambda/lexer.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/import/formats.h"
#include "tm/shipped.h"
#include "tm/word.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/cli/terms.h"
#include "tmc/tracing/forms.h"
#include "tmc/tracing/lines.h"
#include "tmc/tracing/page.h"

#include <inttypes.h>

enum { BY_TRANSITION, BY_STEP, BY_LINE };

enum {
  DEFAULT_ROWS = 1000,
  DEFAULT_PAGE_ROWS = 5000,
  DEFAULT_WIDTH = 40,
  DEFAULT_PAGE_WIDTH = 400,
  MOST_NAMED_SUFFIXES = 10000
};

// No machine's file starts as a term does, but NQL's starts as a definition does.
static bool holds_term(const Invocation *invocation, const Source *source) {
  const char *first = skip_blanks(source->text, source->text + source->length),
             *dot = strrchr(source->name, '.');
  const char *second = first + strcspn(first, " \t\n=");
  return option_given(invocation, OPTION_SYNTAX) || (dot && equal(dot, ".lam")) || *first == '\\' ||
         *first == '(' || starts_with(first, "λ") || starts_with(first, "let ") ||
         (second[strspn(second, " \t")] == '=' &&
          !nql_format.recognises(invocation->arena, source));
}

static void request_term(const Invocation *invocation, const Source *source,
                         TraceRequest *request) {
  if (request->by_steps || invocation->operands.count > 1 ||
      option_given(invocation, OPTION_INPUT_FILE))
    usage_error(invocation, "a word and --by step need a machine, and %s holds a λ-term",
                source->name);
  ParseOptions options = {.allow_free = request->run.machine->takes_open_terms,
                          .definitions = definitions_new(invocation->arena)};
  request->program = load_program(invocation, invocation->arena, source, options);
  request->notation.names = options.definitions;
  request->title = format(invocation->arena, "%s on the %s",
                          option_given(invocation, OPTION_EXPRESSION)
                              ? abbreviate(invocation->arena, source->text, 60)
                              : source->name,
                          request->run.machine->title);
}

// So that a pointer into the input prints as the text that it points to.
static void name_suffixes(const Encoding *encoding, const Term *suffix) {
  for (size_t named = 0; named < MOST_NAMED_SUFFIXES && scott_case(suffix).field;
       named++, suffix = scott_case(suffix).field) {
    Text text = {.arena = encoding->arena};
    ScottCase cell = scott_case(suffix);
    for (int shown = 0; cell.field && shown < 12; shown++, cell = scott_case(cell.field))
      text_add(&text, encoding->machine->input.names.items[cell.choice]);
    definitions_add(encoding->definitions,
                    format(encoding->arena, "\"%s%s\"", text.items, cell.field ? "…" : ""), suffix);
  }
}

// Each is tried on the simulator, so that a wrong one is not quietly taken for another.
static Choices given_guesses(const Invocation *invocation, Subject subject, uint64_t max_steps) {
  Simulator *simulator = simulator_new(invocation->arena, subject.machine, subject.word);
  EACH (item, *option_text(invocation, OPTION_WITNESS) ? option_list(invocation, OPTION_WITNESS)
                                                       : (Strings){0}) {
    uint64_t choice = parse_number(invocation, OPTION_WITNESS, *item), choices = 0;
    if (!simulator_run_plainly(simulator, max_steps))
      usage_error(invocation, "this path makes only %zu of the guesses in --witness",
                  simulator->guesses);
    EACH_ACTION (action, simulator_next_rule(simulator)) choices++;
    if (choice >= choices)
      usage_error(invocation,
                  "guess number %zu has the choices 0 to %" PRIu64 ", and --witness takes %s",
                  simulator->guesses + 1, choices - 1, *item);
    PUSH(invocation->arena, simulator->script, (uint32_t)choice);
    simulator_run(simulator, simulator->steps + 1);
  }
  return simulator->script;
}

static void follow_guesses(const Invocation *invocation, Subject subject, TraceRequest *request) {
  Arena *arena = invocation->arena;
  CheckOptions options = {usual_max_steps(subject.machine, false),
                          .max_states = max_states_option(invocation)};
  if (option_given(invocation, OPTION_WITNESS)) {
    request->guesses = given_guesses(invocation, subject, options.max_steps);
  } else {
    Simulation search = simulate(arena, subject.machine, subject.word, &options);
    request->guesses = search.witness;
    note_at(arena, NOWHERE,
            has_witness(&search) ? "this is a shortest accepting path; --witness picks another"
                                 : "no accepting path was found, so this one takes each first "
                                   "choice; --witness picks another");
  }
  RESERVE(arena, request->guesses, 1);
  request->program.script = request->guesses.items;
  request->program.script_length = request->guesses.count;
}

static void request_machine(const Invocation *invocation, const Source *source,
                            TraceRequest *request) {
  if (option_given(invocation, OPTION_ARG) || option_given(invocation, OPTION_INPUT_ALPHABET))
    usage_error(invocation, "--arg and --input-alphabet need a λ-term, and %s holds a machine",
                source->name);
  if (request->by_steps && !request->run.machine->active_term)
    usage_error(
        invocation,
        "the %s does not pass through the machine's steps in order, so --by step does not apply",
        request->run.machine->title);
  Subject subject = load_subject_from(invocation, source);
  const Encoding *encoding = compile_machine(invocation, subject.machine);
  request->program =
      encoding_program(encoding, subject.word, !option_choice(invocation, OPTION_ADDRESS_SPACES));
  name_suffixes(encoding, request->program.input);
  request->notation.names = encoding->definitions;
  if (subject.machine->branching)
    request->run = check_options(invocation, subject.machine, request->run.machine).run;
  if (subject.machine->branching == CHOOSES) {
    request->program.seed = option_number(invocation, OPTION_SEED, 1);
    note_at(invocation->arena, NOWHERE, "this is the one path that --seed %" PRIu64 " chooses",
            request->program.seed);
  }
  if (subject.machine->branching == GUESSES)
    follow_guesses(invocation, subject, request);
  else if (option_given(invocation, OPTION_WITNESS))
    usage_error(invocation, "--witness needs a machine with `guess`");
  request->spec = subject.machine;
  request->word = subject.word;
  request->title = format(invocation->arena, "%s on %s",
                          abbreviate(invocation->arena, subject.machine->name, 60),
                          word_quoted(invocation->arena, subject.machine, subject.word));
}

static TraceRequest read_request(const Invocation *invocation) {
  bool is_page = option_given(invocation, OPTION_HTML);
  TraceRequest request = {
      .run = engine_options(invocation, chosen_machine(invocation)),
      .notation.width = trace_width(invocation, is_page ? DEFAULT_PAGE_WIDTH : DEFAULT_WIDTH),
      .by_steps = option_choice(invocation, OPTION_BY) == BY_STEP,
      .over_routines = option_given(invocation, OPTION_OVER_ROUTINES),
      .decimal = option_given(invocation, OPTION_DECIMAL),
      .from = MIN(option_number(invocation, OPTION_FROM, 0), UINT64_MAX / 2),
      .count = option_number(invocation, OPTION_ROWS, is_page ? DEFAULT_PAGE_ROWS : DEFAULT_ROWS)};
  if (request.over_routines && !request.by_steps)
    usage_error(invocation, "--over-routines goes with --by step");
  request.count =
      MIN(request.count,
          option_number(invocation, OPTION_MAX_STEPS, UINT64_MAX) -
              MIN(request.from, option_number(invocation, OPTION_MAX_STEPS, UINT64_MAX)));
  bool is_expression = option_given(invocation, OPTION_EXPRESSION) || !invocation->operands.count;
  const Source *source = is_expression
                             ? term_source(invocation)
                             : machine_source(invocation->arena, invocation->operands.items[0]);
  (is_expression || holds_term(invocation, source) ? request_term
                                                   : request_machine)(invocation, source, &request);
  request.notation.store = request.program.store;
  return request;
}

static Status trace_lines(const Invocation *invocation, const char *form) {
  Arena *arena = invocation->arena;
  if (option_given(invocation, OPTION_HTML) || equal(form, "latex") ||
      option_given(invocation, OPTION_WITNESS))
    usage_error(invocation,
                "--by line writes text or JSON Lines, and takes neither --html nor --witness");
  Subject subject = load_subject(invocation);
  if (!subject.machine->listing)
    usage_error(invocation, "--by line needs a spec with a `program`; try --by step");
  LinesRequest request = {
      subject.machine, subject.word, option_number(invocation, OPTION_SEED, 1),
      MIN(option_number(invocation, OPTION_FROM, 0), UINT64_MAX / 2),
      MIN(option_number(invocation, OPTION_ROWS, DEFAULT_ROWS), UINT64_MAX / 2)};
  Lines lines = record_lines(arena, &request);
  Text out = {.arena = arena};
  (equal(form, "jsonl") ? write_lines_json : write_lines_text)(&out, &lines);
  write_result(invocation, &out);
  if (subject.machine->branching) note_at(arena, NOWHERE, "this is one of the program's paths");
  if (lines.fault.cause)
    fail(arena, STATUS_CHECK_FAILED, lines.fault.place, "%s",
         fault_message(arena, subject.machine, lines.fault, subject.word));
  if (!lines.verdict)
    note_at(arena, NOWHERE, "the run goes on; --from %" PRIu64 " shows what follows",
            request.from + request.count);
  return STATUS_OK;
}

static void note_window(Arena *arena, const Trace *trace) {
  const TraceRow *first = trace->rows.items, *last = &TOP(trace->rows);
  note_at(arena, NOWHERE,
          "the page has the %s's states for %s %s to %s; --from and --count choose others",
          trace->machine->title, trace->by_steps ? "steps" : "transitions",
          grouped(arena, trace->by_steps ? first->step->number : first->transitions),
          grouped(arena, trace->by_steps ? last->step->number : last->transitions));
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  refuse_together(invocation, OPTION_HTML, OPTION_TRACE_FORMAT);
  refuse_together(invocation, OPTION_HTML, OPTION_OUTPUT);
  refuse_together(invocation, OPTION_HTML, OPTION_OVER_ROUTINES);
  refuse_together(invocation, OPTION_JSON, OPTION_TRACE_FORMAT);
  const char *form = option_given(invocation, OPTION_JSON)
                         ? "jsonl"
                         : output_format(invocation, OPTION_TRACE_FORMAT);
  if (option_choice(invocation, OPTION_BY) == BY_LINE) return trace_lines(invocation, form);
  TraceRequest request = read_request(invocation);
  Progress *progress = progress_start(arena, "tracing");
  request.run.pulse = progress_pulse(progress);
  uint64_t end = request.from + request.count;
  bool is_page = option_given(invocation, OPTION_HTML),
       has_count = option_given(invocation, OPTION_ROWS),
       ends_at_limit = end >= option_number(invocation, OPTION_MAX_STEPS, UINT64_MAX);
  if (is_page && !has_count && !ends_at_limit) request.room = room_on_a_page(arena);
  Trace trace = record_trace(arena, &request);
  if (!trace.rows.count)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "the run ends before --from %" PRIu64, request.from);

  Text out = {.arena = arena};
  if (is_page)
    write_trace_page(&out, &request, &trace);
  else
    (equal(form, "jsonl")   ? write_trace_lines
     : equal(form, "latex") ? write_trace_latex
                            : write_trace_text)(&out, &trace);
  progress_clear(progress);
  write_bytes(arena, option_text(invocation, is_page ? OPTION_HTML : OPTION_OUTPUT),
              text_string(&out), out.count);
  if (trace.halted || (has_count && end != option_number(invocation, OPTION_MAX_STEPS, 0)))
    return STATUS_OK;
  if (is_page)
    note_window(arena, &trace);
  else
    note_at(arena, NOWHERE,
            "the run goes on; --from %" PRIu64 " shows what follows, and --count more at once",
            end);
  return ends_at_limit ? STATUS_LIMIT : STATUS_OK;
}

const Command trace_command = {
    .name = "trace",
    .operands = "SPEC [WORD] | FILE | -e TERM",
    .most_operands = 2,
    .summary = "show a run, one transition or one machine step a row",
    .options = SPEC_OPTIONS | KAM_OPTIONS | TERM_OPTIONS | STRING_OPTIONS | TAKES(ENCODING) |
               TAKES(INPUT_FILE) | TAKES(SEED) | TAKES(WITNESS) | TAKES(MAX_STATES) | TAKES(BY) |
               TAKES(OVER_ROUTINES) | TAKES(DECIMAL) | TAKES(FROM) | TAKES(ROWS) | TAKES(WIDTH) |
               TAKES(TRACE_FORMAT) | TAKES(JSON) | TAKES(HTML) | TAKES(OUTPUT),
    .details = "Prints the states of a run in the papers' layout, as text, LaTeX or JSON Lines. "
               "It shows 1,000 rows, unless --count says otherwise; here --max-steps counts what "
               "the rows do. With --html it writes a page that plays thousands of a machine's "
               "steps, and has the rows of the window as well.",
    .examples = "tmc trace -e '(\\x. x x) (\\y. y)' --machine iam\n"
                "tmc trace zeros-then-ones 01 --by step\n"
                "tmc trace palindrome 01100110 --html trace.html",
    .run = run,
};
