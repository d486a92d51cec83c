// One function for each rule of the big-step semantics. No procedure outlives its scope, so all
// bindings lie on one stack, and a variable's address is that of the binding that made it.
#include "companions/sm5/k_interpreter.h"

#include "companions/descent.h"

typedef struct {
  enum { INTEGER, BOOLEAN, UNIT } kind;
  int64_t number;
} Value;

// Environments and addresses are positions on the stack, of which 0 is the empty environment.
typedef struct {
  const char *name;
  size_t rest;
  const KNode *procedure; // or NULL for a variable
  size_t target;          // the variable's address, or the procedure's environment
  Value content;
} Binding;

typedef struct Frame Frame;
struct Frame {
  void (*rule)(KInterpreter *job, Frame *f);
  int resume;
  const KNode *e;
  size_t environment;
  Value first, second;
};

struct KInterpreter {
  Arena *arena;
  VECTOR(Frame) frames;
  Value result;
  VECTOR(Binding) bindings;
  Console *console;
  size_t integers_read;
  uint64_t steps;
  Pause pause;
  jmp_buf on_error;
};

static void evaluate(KInterpreter *job, Frame *f);
#define EVALUATE_IN(scope, part) CALL(evaluate, .e = (part), .environment = (scope))
#define EVALUATE(part) EVALUATE_IN(f->environment, f->e->part)

static _Noreturn void go_wrong(KInterpreter *job, const Frame *f, const char *cause) {
  job->pause = (Pause){PAUSE_ERROR, .place = f->e->place, .cause = cause};
  longjmp(job->on_error, 1);
}

static int64_t require(KInterpreter *job, const Frame *f, Value value, bool wants_boolean,
                       const char *what) {
  static const char *const kinds[] = {"an integer", "a boolean", "unit"};
  if (value.kind != (wants_boolean ? BOOLEAN : INTEGER))
    go_wrong(job, f,
             format(job->arena, "%s must be %s, but is %s", what, kinds[wants_boolean],
                    kinds[value.kind]));
  return value.number;
}

#define AN_INTEGER(value, what) require(job, f, value, false, what)
#define A_BOOLEAN(value, what) require(job, f, value, true, what)

static Binding lookup(KInterpreter *job, const Frame *f, const char *name) {
  for (size_t at = f->environment; at; at = job->bindings.items[at].rest)
    if (job->bindings.items[at].name == name) return job->bindings.items[at];
  go_wrong(job, f, format(job->arena, "the name '%s' is not bound", name));
}

static size_t address_of(KInterpreter *job, const Frame *f, const char *name) {
  Binding binding = lookup(job, f, name);
  if (binding.procedure)
    go_wrong(job, f, format(job->arena, "'%s' is a procedure, and not a variable", name));
  return binding.target;
}

static Value *content_of(KInterpreter *job, const Frame *f, const char *name) {
  return &job->bindings.items[address_of(job, f, name)].content;
}

// Returns the longer environment.
static size_t extend(KInterpreter *job, Binding binding) {
  PUSH(job->arena, job->bindings, binding);
  return job->bindings.count - 1;
}

// ---- The rules

static void literal(KInterpreter *job, Frame *f) {
  RETURN((Value){f->e->form == K_INTEGER   ? INTEGER
                 : f->e->form == K_BOOLEAN ? BOOLEAN
                                           : UNIT,
                 f->e->number});
}

static void variable(KInterpreter *job, Frame *f) { RETURN(*content_of(job, f, f->e->x)); }

static void negation(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    RETURN((Value){BOOLEAN, !A_BOOLEAN(job->result, "the operand of `not`")});
  }
}

static Value operate(KInterpreter *job, const Frame *f, Value left, Value right) {
  KForm form = f->e->form;
  if (form == K_EQUAL)
    return (Value){BOOLEAN, left.kind == right.kind && left.number == right.number};
  int64_t a = AN_INTEGER(left, "the left operand"), b = AN_INTEGER(right, "the right operand"),
          c = 0;
  if (form == K_LESS) return (Value){BOOLEAN, a < b};
  if (form == K_DIVIDE && !b) go_wrong(job, f, "division by zero");
  if (form == K_ADD        ? __builtin_add_overflow(a, b, &c)
      : form == K_SUBTRACT ? __builtin_sub_overflow(a, b, &c)
      : form == K_MULTIPLY ? __builtin_mul_overflow(a, b, &c)
                           : b == -1 && a == INT64_MIN)
    go_wrong(job, f, "integer overflow: the result does not fit in 64 bits");
  return (Value){INTEGER, form == K_DIVIDE ? a / b : c};
}

static void operation(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    f->first = job->result;
    EVALUATE(b);
    RETURN(operate(job, f, f->first, job->result));
  }
}

static void assignment(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    *content_of(job, f, f->e->x) = job->result;
    RETURN(job->result);
  }
}

static void sequence(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    BECOME(evaluate, .e = f->e->b, .environment = f->environment);
  }
}

static void conditional(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    BECOME(evaluate, .e = A_BOOLEAN(job->result, "the condition") ? f->e->b : f->e->c,
           .environment = f->environment);
  }
}

static void while_loop(KInterpreter *job, Frame *f) {
  RESUMABLE {
    for (;;) {
      EVALUATE(a);
      if (!A_BOOLEAN(job->result, "the condition")) RETURN((Value){UNIT, 0});
      EVALUATE(b);
    }
  }
}

static void for_loop(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    f->first = job->result;
    EVALUATE(b);
    f->second = job->result;
    AN_INTEGER(f->first, "the lower bound");
    AN_INTEGER(f->second, "the upper bound");
    for (; f->first.number <= f->second.number; f->first.number++) {
      *content_of(job, f, f->e->x) = f->first;
      EVALUATE(c);
      if (f->first.number == INT64_MAX) break;
    }
    RETURN((Value){UNIT, 0});
  }
}

static void let(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    extend(job, (Binding){f->e->x, f->environment, NULL, job->bindings.count, job->result});
    EVALUATE_IN(job->bindings.count - 1, f->e->b);
    job->bindings.count--;
    RETURN(job->result);
  }
}

static void let_procedure(KInterpreter *job, Frame *f) {
  RESUMABLE {
    extend(job, (Binding){f->e->x, f->environment, f->e, .target = f->environment});
    EVALUATE_IN(job->bindings.count - 1, f->e->b);
    job->bindings.count--;
    RETURN(job->result);
  }
}

// σ'[x ↦ the address][f ↦ σ(f)]. Returns the body.
static const KNode *enter(KInterpreter *job, const Frame *f, size_t address) {
  Binding callee = lookup(job, f, f->e->x);
  if (!callee.procedure)
    go_wrong(job, f, format(job->arena, "'%s' is a variable, and not a procedure", f->e->x));
  callee.rest =
      extend(job, (Binding){callee.procedure->y, callee.target, NULL, address, job->result});
  extend(job, callee);
  return callee.procedure->a;
}

static void call(KInterpreter *job, Frame *f) {
  RESUMABLE {
    lookup(job, f, f->e->x);
    if (f->e->a) EVALUATE(a);
    const KNode *body = enter(job, f, f->e->a ? job->bindings.count : address_of(job, f, f->e->y));
    EVALUATE_IN(job->bindings.count - 1, body);
    job->bindings.count -= 2;
    RETURN(job->result);
  }
}

static void read_integer(KInterpreter *job, Frame *f) {
  Value value = {INTEGER, 0};
  const char *why_not = console_read(job->console, job->integers_read++, &value.number);
  if (why_not) go_wrong(job, f, why_not);
  *content_of(job, f, f->e->x) = value;
  RETURN(value);
}

static void write_integer(KInterpreter *job, Frame *f) {
  RESUMABLE {
    EVALUATE(a);
    job->pause =
        (Pause){PAUSE_WRITES, AN_INTEGER(job->result, "what is written"), f->e->place, NULL};
    RETURN(job->result);
  }
}

static void evaluate(KInterpreter *job, Frame *f) {
  static void (*const rules[])(KInterpreter *, Frame *) = {[K_INTEGER] = literal,
                                                           [K_BOOLEAN] = literal,
                                                           [K_UNIT] = literal,
                                                           [K_VARIABLE] = variable,
                                                           [K_NOT] = negation,
                                                           [K_ADD] = operation,
                                                           [K_SUBTRACT] = operation,
                                                           [K_MULTIPLY] = operation,
                                                           [K_DIVIDE] = operation,
                                                           [K_EQUAL] = operation,
                                                           [K_LESS] = operation,
                                                           [K_ASSIGN] = assignment,
                                                           [K_SEQUENCE] = sequence,
                                                           [K_IF] = conditional,
                                                           [K_WHILE] = while_loop,
                                                           [K_FOR] = for_loop,
                                                           [K_LET] = let,
                                                           [K_LET_PROCEDURE] = let_procedure,
                                                           [K_CALL_BY_VALUE] = call,
                                                           [K_CALL_BY_REFERENCE] = call,
                                                           [K_READ] = read_integer,
                                                           [K_WRITE] = write_integer};
  f->rule = rules[f->e->form];
  f->rule(job, f);
}

KInterpreter *k_start(Arena *arena, const KNode *program, Console *console) {
  KInterpreter *job = NEW(arena, KInterpreter);
  *job = (KInterpreter){arena, .console = console};
  extend(job, (Binding){0});
  PUSH(arena, job->frames, {evaluate, .e = program});
  return job;
}

static void run(KInterpreter *job, uint64_t max_steps) {
  job->pause = (Pause){.kind = PAUSE_STEP_LIMIT};
  for (; job->pause.kind == PAUSE_STEP_LIMIT && job->steps < max_steps; job->steps++) {
    if (job->frames.count)
      TOP(job->frames).rule(job, &TOP(job->frames));
    else
      job->pause.kind = PAUSE_ENDS;
  }
}

Pause k_continue(KInterpreter *interpreter, uint64_t max_steps) {
  if (!setjmp(interpreter->on_error)) run(interpreter, max_steps);
  return interpreter->pause;
}
