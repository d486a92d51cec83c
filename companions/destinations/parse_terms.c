// A term runs as far to the right as it can.
#include "companions/descent.h"
#include "companions/destinations/parser.h"

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  Expr *e;
};

struct Job {
  Arena *arena;
  LdParser *parser;
  VECTOR(Frame) frames;
  Expr *result;
};

static void term(Job *job, Frame *f);

#define PART(number, rule)                                                                         \
  do {                                                                                             \
    CALL(rule);                                                                                    \
    f->e->parts[number] = job->result;                                                             \
  } while (0)

// At the token that was just taken.
static Expr *make(Job *job, LdForm form, Expr *first) {
  Expr *e = NEW(job->arena, Expr);
  *e = (Expr){form, .place = job->parser->tokens.next[-1].place, .parts = {first}};
  return e;
}

static Binder *binder(Job *job) {
  Tokens *tokens = &job->parser->tokens;
  if (!is_at_name(job->parser, false))
    tokens_refuse(tokens, "a variable, which starts in lower case");
  Binder *made = NEW(job->arena, Binder);
  made->place = tokens->next->place;
  made->name = tokens_name(tokens);
  return made;
}

static void annotate(Job *job, Expr *e) {
  Annotation annotation = {parse_ld_type(job->parser), e->annotation};
  e->annotation = arena_copy(job->arena, &annotation, 1, sizeof annotation);
}

// ( ) | ( term ) | ( term , term ) | ( term : type )
static void in_brackets(Job *job, Frame *f) {
  RESUMABLE {
    f->e = make(job, FORM_UNIT, NULL);
    if (ACCEPT(")")) RETURN(f->e);
    PART(0, term);
    if (ACCEPT(",")) {
      f->e->form = FORM_PAIR;
      PART(1, term);
    } else {
      f->e = job->result;
      if (ACCEPT(":")) annotate(job, f->e);
    }
    EXPECT(")");
    RETURN(f->e);
  }
}

static bool is_at_atom(const Job *job) {
  return is_at_name(job->parser, false) || job->parser->tokens.next->category == ITS_A_NUMBER ||
         AT("alloc") || AT("[") || AT("(");
}

// atom ::= x targ… | alloc | NUM | [ ] | any of those in brackets
static void atom(Job *job, Frame *f) {
  Tokens *tokens = &job->parser->tokens;
  if (!is_at_atom(job)) tokens_refuse(tokens, "a term");
  if (ACCEPT("(")) BECOME(in_brackets);
  if (ACCEPT("alloc")) RETURN(make(job, FORM_ALLOC, NULL));
  if (ACCEPT("[")) {
    Expr *nil = make(job, FORM_INL, make(job, FORM_UNIT, NULL));
    EXPECT("]");
    RETURN(nil);
  }
  const char *name = is_at_name(job->parser, false) ? tokens_name(tokens) : NULL;
  uint64_t number = name ? 0 : (uint64_t)tokens_integer(tokens);
  Expr *e = make(job, name ? FORM_NAME : FORM_NUMERAL, NULL);
  e->name = name;
  e->number = number;
  if (name && AT("@")) e->type_arguments = parse_type_arguments(job->parser);
  RETURN(e);
}

static Expr *prefix(Job *job) {
  static const struct {
    const char *mark;
    LdForm form;
  } prefixes[] = {{"Inl", FORM_INL}, {"Inr", FORM_INR},   {"E", FORM_EXPONENTIAL},
                  {"to", FORM_TO},   {"from", FORM_FROM}, {"from'", FORM_FROM_PRIME}};
  for (size_t i = 0; i < LENGTH(prefixes); i++) {
    if (!ACCEPT(prefixes[i].mark)) continue;
    Expr *e = make(job, prefixes[i].form, NULL);
    if (e->form == FORM_EXPONENTIAL) e->mode = parse_mode(job->parser);
    return e;
  }
  return NULL;
}

// app ::= atom | app atom | Inl atom | Inr atom | E mode atom | to atom | from atom | from' atom
static void application(Job *job, Frame *f) {
  RESUMABLE {
    f->e = prefix(job);
    CALL(atom);
    *(f->e ? &f->e->parts[0] : &f->e) = job->result;
    while (is_at_atom(job)) {
      CALL(atom);
      Expr *applied = make(job, FORM_APPLY, job->result);
      applied->parts[1] = f->e;
      applied->place = f->e->place;
      f->e = applied;
    }
    RETURN(f->e);
  }
}

// cons ::= app | app :: cons
static void cons(Job *job, Frame *f) {
  RESUMABLE {
    CALL(application);
    if (!ACCEPT("::")) RETURN(job->result);
    f->e = make(job, FORM_INR, make(job, FORM_PAIR, job->result));
    CALL(cons);
    f->e->parts[0]->parts[1] = job->result;
    RETURN(f->e);
  }
}

// ctor ::= ( ) | Inl | Inr | ( , ) | E mode | ( \ x mode? -> term ) | [ ] | ( :: )
static void constructor(Job *job, Frame *f) {
  RESUMABLE {
    if (ACCEPT("Inl")) RETURN(make(job, FORM_FILL_INL, f->e));
    if (ACCEPT("Inr")) RETURN(make(job, FORM_FILL_INR, f->e));
    if (ACCEPT("E")) {
      f->e = make(job, FORM_FILL_EXPONENTIAL, f->e);
      f->e->mode = parse_mode(job->parser);
      RETURN(f->e);
    }
    if (ACCEPT("[")) {
      f->e = make(job, FORM_FILL_UNIT, make(job, FORM_FILL_INL, f->e));
      EXPECT("]");
      RETURN(f->e);
    }
    if (!ACCEPT("(")) tokens_refuse(&job->parser->tokens, "a constructor, such as (), Inl or (,)");
    f->e = ACCEPT(",")    ? make(job, FORM_FILL_PAIR, f->e)
           : ACCEPT("::") ? make(job, FORM_FILL_PAIR, make(job, FORM_FILL_INR, f->e))
                          : make(job, AT("\\") ? FORM_FILL_FUNCTION : FORM_FILL_UNIT, f->e);
    if (f->e->form == FORM_FILL_FUNCTION) PART(1, term);
    EXPECT(")");
    RETURN(f->e);
  }
}

// fill ::= cons | fill <| ctor | fill <- cons | fill <. cons
static void fill(Job *job, Frame *f) {
  RESUMABLE {
    CALL(cons);
    for (;;) {
      if (ACCEPT("<|")) {
        CALL(constructor, .e = job->result);
        continue;
      }
      LdForm form = AT("<-") ? FORM_FILL_LEAF : FORM_FILL_AMPAR;
      if (!ACCEPT("<-") && !ACCEPT("<.")) RETURN(job->result);
      f->e = make(job, form, job->result);
      PART(1, cons);
      job->result = f->e;
    }
  }
}

// alts ::= { Inl x -> term , Inr x -> term } | ( x , x ) -> term | E mode x -> term
static void first_pattern(Job *job, Expr *e) {
  if (ACCEPT("{")) {
    EXPECT("Inl");
    e->x = binder(job);
  } else if (ACCEPT("(")) {
    e->form = FORM_CASE_PAIR;
    e->x = binder(job);
    EXPECT(",");
    e->y = binder(job);
    EXPECT(")");
  } else if (ACCEPT("E")) {
    e->form = FORM_CASE_EXPONENTIAL;
    e->pattern_mode = parse_mode(job->parser);
    e->x = binder(job);
  } else {
    tokens_refuse(&job->parser->tokens, "a pattern: {Inl x -> …, Inr y -> …}, (x, y) or E{…} x");
  }
  EXPECT("->");
}

// case mode? term of alts
static void case_of(Job *job, Frame *f) {
  RESUMABLE {
    f->e = make(job, FORM_CASE_SUM, NULL);
    f->e->mode = parse_optional_mode(job->parser);
    PART(0, term);
    EXPECT("of");
    first_pattern(job, f->e);
    PART(1, term);
    if (f->e->form != FORM_CASE_SUM) RETURN(f->e);
    EXPECT(",");
    EXPECT("Inr");
    f->e->y = binder(job);
    EXPECT("->");
    PART(2, term);
    EXPECT("}");
    RETURN(f->e);
  }
}

// \ x mode? -> term
static void lambda(Job *job, Frame *f) {
  RESUMABLE {
    f->e = make(job, FORM_LAMBDA, NULL);
    f->e->x = binder(job);
    f->e->mode = parse_optional_mode(job->parser);
    EXPECT("->");
    PART(0, term);
    RETURN(f->e);
  }
}

// let mode? x = term in term
static void let(Job *job, Frame *f) {
  RESUMABLE {
    f->e = make(job, FORM_LET, NULL);
    f->e->mode = parse_optional_mode(job->parser);
    f->e->x = binder(job);
    EXPECT("=");
    PART(0, term);
    EXPECT("in");
    PART(1, term);
    RETURN(f->e);
  }
}

// map term with x -> term
static void map(Job *job, Frame *f) {
  RESUMABLE {
    f->e = make(job, FORM_MAP, NULL);
    PART(0, term);
    EXPECT("with");
    f->e->x = binder(job);
    EXPECT("->");
    PART(1, term);
    RETURN(f->e);
  }
}

// term ::= any of those four | fill | fill ; term
static void term(Job *job, Frame *f) {
  RESUMABLE {
    if (ACCEPT("case")) BECOME(case_of);
    if (ACCEPT("\\")) BECOME(lambda);
    if (ACCEPT("let")) BECOME(let);
    if (ACCEPT("map")) BECOME(map);
    CALL(fill);
    if (!ACCEPT(";")) RETURN(job->result);
    f->e = make(job, FORM_THEN, job->result);
    PART(1, term);
    RETURN(f->e);
  }
}

Expr *parse_ld_term(LdParser *parser) {
  Job job = {parser->arena, .parser = parser};
  DESCEND(&job, term);
  arena_release(job.arena, job.frames.items);
  return job.result;
}
