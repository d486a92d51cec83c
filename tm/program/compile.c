// The last stage: each instruction of the code gets its states, and the machine its bound.
#include "support/count.h"
#include "support/diagnostic.h"
#include "tm/program/program.h"
#include "tm/program/tapes.h"
#include "tm/word.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
  SPARE_BITS = 8,
  SIGN_AND_WALL = 2,
  // A program takes many steps for each of its own. Paths that try again never all end.
  USUAL_STEPS = 1000000000,
  USUAL_RANDOM_STEPS = 10000000,
  USUAL_RETRYING_STEPS = 20000,
};

typedef struct {
  Assembler assembler;
  const Code *code;
  Listing *listing;
  size_t *states; // by label
} Compiler;

// ---- The work alphabet

static int by_code_point(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void add_work_alphabet(Machine *machine, const Script *script) {
  static const char *const first[] = {
      [DIGIT_0] = "0", [DIGIT_1] = "1", [SIGN_PLUS] = "+", [SIGN_MINUS] = "-", [WALL] = "|"};
  Arena *arena = machine->arena;
  Strings characters = {0};
  for (size_t i = 0; i < letter_count(machine); i++)
    PUSH(arena, characters, machine->input.names.items[i]);
  EACH (text, script->texts)
    for (const char *at = *text; *at; at += utf8_width(at))
      PUSH(arena, characters, copy_string(arena, at, utf8_width(at)));
  if (characters.items)
    qsort((void *)characters.items, characters.count, sizeof *characters.items, by_code_point);
  for (size_t i = 0; i < LENGTH(first); i++) alphabet_add(&machine->work, first[i], NOWHERE);
  EACH (character, characters)
    alphabet_add(&machine->work, format(arena, "'%s'", *character), script->main.place);
  alphabet_add(&machine->work, "_", script->main.place);
}

static Symbol as_character(const Machine *machine, const char *name) {
  return alphabet_find(&machine->work, format(machine->arena, "'%s'", name));
}

// ---- Instructions on cells

static void emit_move(Job job, SymbolSet set) {
  for (size_t symbol = 0; symbol < blank_symbol(job.assembler->machine); symbol++)
    if (set[symbol]) RULE(job.assembler, job.from, job.next, ON(job.b, symbol), PUT(job.a, symbol));
}

static void emit_case(Job job, SymbolSet set) {
  RULE(job.assembler, job.from, job.other, ALWAYS)->work[job.a] = set;
  RULE(job.assembler, job.from, job.next, ALWAYS);
}

static void emit_order(Job job, SymbolSet set) {
  const Machine *machine = job.assembler->machine;
  bool *smaller = NULL;
  for (size_t symbol = 0; symbol < blank_symbol(machine); symbol++) {
    if (!set[symbol]) continue;
    RULE(job.assembler, job.from, job.next, ON(job.a, symbol), ON(job.b, symbol));
    if (smaller && job.greater != job.other)
      RULE(job.assembler, job.from, job.greater, ON(job.a, symbol))->work[job.b] = smaller;
    smaller = NEW_ARRAY(machine->arena, bool, machine->work.names.count);
    memcpy(smaller, set, symbol + 1);
  }
  RULE(job.assembler, job.from, job.other, ALWAYS);
}

static void emit_read(Job job) {
  const Machine *machine = job.assembler->machine;
  for (size_t letter = 0; letter < letter_count(machine); letter++)
    RULE(job.assembler, job.from, job.next, ON(INPUT_HEAD, letter),
         PUT(job.a, as_character(machine, machine->input.names.items[letter])));
}

static void emit_output(Job job) {
  const Machine *machine = job.assembler->machine;
  for (size_t i = 0; i < machine->output.names.count; i++) {
    Symbol held = as_character(machine, machine->output.names.items[i]), symbol = (Symbol)i;
    if (held != NO_SYMBOL)
      RULE(job.assembler, job.from, job.next, ON(job.a, held))->action.output =
          (Word){arena_copy(machine->arena, &symbol, 1, sizeof symbol), 1};
  }
  if (job.other != NO_STATE) RULE(job.assembler, job.from, job.other, ALWAYS);
}

// Paths merge only where their tapes are equal, so those that are not needed are cleared first.
static void emit_choice(const Compiler *compiler, Job job, const Instruction *instruction) {
  Machine *machine = job.assembler->machine;
  const char *name = machine->states.items[job.from].name;
  for (job.a = 1; job.a < compiler->code->integer_tapes; job.a++) {
    if (instruction->live_tapes >> job.a & 1) continue;
    job.next = assemble_state(job.assembler, "%s", name);
    emit_constant(job);
    job.from = job.next;
  }
  size_t choosing = assemble_state(job.assembler, "%s", name);
  Rule *clearing = RULE(job.assembler, job.from, choosing, ALWAYS);
  for (size_t tape = compiler->code->integer_tapes; tape < compiler->code->tapes; tape++)
    if (!(instruction->live_tapes >> tape & 1))
      clearing->action.tapes[tape].write = blank_symbol(machine);
  const char *weight = machine->branching == GUESSES || instruction->choices.count == 1
                           ? "1"
                           : format(machine->arena, "1/%zu", instruction->choices.count);
  Action *last = NULL;
  EACH (label, instruction->choices) {
    last = last ? (last->alternative = NEW(machine->arena, Action))
                : &RULE(job.assembler, choosing, choosing, ALWAYS)->action;
    *last = idle_action(machine, compiler->states[*label]);
    last->weight = weight;
  }
}

// ---- The machine

static void emit_instruction(Compiler *compiler, const Instruction *instruction, size_t state) {
  static void (*const on_integers[])(Job job) = {
      [OP_CONSTANT] = emit_constant, [OP_COPY] = emit_copy,         [OP_ZERO] = emit_zero,
      [OP_COMPARE] = emit_compare,   [OP_RAISE] = emit_raise,       [OP_LOWER] = emit_lower,
      [OP_ADD] = emit_add,           [OP_SUBTRACT] = emit_subtract, [OP_DOUBLE] = emit_double,
      [OP_HALVE] = emit_halve};
  Assembler *assembler = &compiler->assembler;
  const Machine *machine = assembler->machine;
  const RegisterInfo *registers = compiler->code->registers.items;
  Job job = {assembler,
             state,
             registers[instruction->a].tape,
             registers[instruction->b].tape,
             compiler->states[instruction->next],
             compiler->states[instruction->other],
             compiler->states[instruction->greater],
             instruction->number};
  switch (instruction->operation) {
  case OP_HALT: break;
  case OP_JUMP: RULE(assembler, state, job.next, ALWAYS); break;
  case OP_FAULT:
    PUSH(machine->arena, compiler->listing->faults,
         {{(Cause)job.number, instruction->place},
          state,
          RULE(assembler, state, state, ALWAYS)->number});
    break;
  case OP_CHOOSE: emit_choice(compiler, job, instruction); break;
  case OP_SET:
  case OP_SIGN: RULE(assembler, state, job.next, PUT(job.a, job.number)); break;
  case OP_MOVE: emit_move(job, instruction->set); break;
  case OP_CASE: emit_case(job, instruction->set); break;
  case OP_ORDER: emit_order(job, instruction->set); break;
  case OP_REWIND:
    RULE(assembler, state, state, GO(INPUT_HEAD, MOVE_LEFT));
    RULE(assembler, state, job.next, GO(INPUT_HEAD, MOVE_RIGHT));
    break;
  case OP_STEP: RULE(assembler, state, job.next, GO(INPUT_HEAD, (Move)job.number)); break;
  case OP_AT_END:
    RULE(assembler, state, job.other, ON(INPUT_HEAD, right_marker(machine)));
    RULE(assembler, state, job.next, ALWAYS);
    break;
  case OP_READ: emit_read(job); break;
  case OP_OUTPUT: emit_output(job); break;
  default: on_integers[instruction->operation](job);
  }
}

static size_t state_for(Assembler *assembler, const Instruction *instruction) {
#define INSTRUCTION_LABEL(name, label, reads, writes) label,
  static const char *const labels[] = {INSTRUCTIONS(INSTRUCTION_LABEL)};
  assembler->place = instruction->place;
  if (!instruction->is_reached) return NO_STATE;
  if (instruction->operation == OP_HALT) return instruction->number ? TO_ACCEPT : TO_REJECT;
  if (instruction->operation == OP_FAULT)
    return assemble_state(assembler, "line%u-fault-%s", instruction->place.line,
                          cause_label((Cause)instruction->number));
  return assemble_state(assembler, "line%u-%s", instruction->place.line,
                        labels[instruction->operation]);
}

static void emit_machine(Compiler *compiler) {
  Assembler *assembler = &compiler->assembler;
  const Code *code = compiler->code;
  for (size_t tape = 0; tape < MAX(code->tapes, 1); tape++)
    assemble_tape(assembler, code->tapes < 2 ? "work"
                             : tape >= code->integer_tapes
                                 ? format(code->arena, "c%zu", tape - code->integer_tapes + 1)
                             : tape ? format(code->arena, "i%zu", tape)
                                    : "n");
  size_t start = assemble_state(assembler, "start");
  for (size_t label = 0; label < code->instructions.count; label++)
    compiler->states[label] = state_for(assembler, &code->instructions.items[label]);
  assembler->place = compiler->listing->script->main.place;
  if (code->integer_tapes)
    emit_prologue((Job){assembler, start, 0, NO_TAPE, compiler->states[code->start], NO_STATE,
                        NO_STATE, (int64_t)compiler->listing->degree},
                  code->integer_tapes);
  else
    RULE(assembler, start, compiler->states[code->start], ALWAYS);
  EACH (instruction, code->instructions) {
    assembler->place = instruction->place;
    if (instruction->is_reached)
      emit_instruction(compiler, instruction,
                       compiler->states[instruction - code->instructions.items]);
  }
  assembler_finish(assembler, start);
}

// The length has L digits at most, between its sign and a blank. No head passes a wall.
static LogBound cells_of(const Code *code, uint64_t degree) {
  if (!code->integer_tapes) return (LogBound){0, MAX(code->tapes, 1)};
  uint64_t walled = code->integer_tapes - 1;
  return (LogBound){walled * degree + 1,
                    walled * (SPARE_BITS + SIGN_AND_WALL) + 2 + code->tapes - code->integer_tapes};
}

static void check_kinds(Arena *arena, const Script *script) {
  if (script->guess.line && script->random.line)
    error_at(arena, script->random, "a program cannot mix guess and random, and line %u has guess",
             script->guess.line);
  if (script->output.line && (script->guess.line || script->random.line))
    error_at(
        arena, script->output,
        "a program with output cannot guess or be random, since each path would write its own");
  stop_on_errors(arena);
}

void compile_program(Machine *machine, const Script *script, uint64_t degree) {
  Arena *arena = machine->arena;
  check_kinds(arena, script);
  add_work_alphabet(machine, script);
  Code code = lower_program(arena, script, machine);
  simplify_code(&code);
  allocate_tapes(&code, script->main.place);
  Listing *listing = NEW(arena, Listing);
  *listing = (Listing){script, degree, .cells = cells_of(&code, degree)};
  machine->listing = listing;
  machine->has_output |= script->output.line > 0;
  machine->longest_output = machine->has_output;
  EACH (instruction, code.instructions)
    if (instruction->is_reached && instruction->operation == OP_CHOOSE)
      machine->branching = script->guess.line ? GUESSES : CHOOSES;
  if (!machine->default_max_steps)
    machine->default_max_steps = code.may_retry                  ? USUAL_RETRYING_STEPS
                                 : machine->branching == CHOOSES ? USUAL_RANDOM_STEPS
                                                                 : USUAL_STEPS;
  Compiler compiler = {assembler_for(machine), &code, listing,
                       NEW_ARRAY(arena, size_t, code.instructions.count)};
  emit_machine(&compiler);
}

void check_program(Arena *arena, const Machine *machine, const Script *script) {
  Machine *draft = machine_new(arena, machine->source);
  draft->input = machine->input;
  draft->output = machine->output;
  add_work_alphabet(draft, script);
  lower_program(arena, script, draft);
}

// ---- What a listing tells

uint64_t log_bound_at(LogBound bound, uint64_t length) {
  return bound.per_bit * bit_length(length + 1) + bound.constant;
}

uint64_t integer_bits(const Listing *listing, uint64_t length) {
  return log_bound_at((LogBound){listing->degree, SPARE_BITS}, length);
}

const FaultState *fault_at(const Machine *machine, size_t state) {
  if (!machine->listing) return NULL;
  EACH (fault, machine->listing->faults)
    if (fault->state == state) return fault;
  return NULL;
}

const FaultState *fault_reached(const Machine *machine, const uint64_t *rule_uses) {
  if (!machine->listing) return NULL;
  EACH (fault, machine->listing->faults)
    if (rule_uses[fault->rule]) return fault;
  return NULL;
}

const char *fault_message(Arena *arena, const Machine *machine, Fault fault, Word word) {
  const char *message = format(arena, "the program faults on %s: %s",
                               word_quoted(arena, machine, word), cause_text(fault.cause));
  if (fault.cause != FAULT_OVERFLOW) return message;
  return format(arena,
                "%s; with `degree: %" PRIu64 "` an integer has %" PRIu64
                " bits on this word, and a higher degree gives more",
                message, machine->listing->degree, integer_bits(machine->listing, word.length));
}
