// Reads types, and the modes in them.
#include "companions/descent.h"
#include "companions/destinations/parser.h"
#include "support/diagnostic.h"
#include "support/limits.h"

// mode ::= { p a }        p ::= 1 | w        a ::= ^ NUM | inf
Mode parse_mode(LdParser *parser) {
  Tokens *tokens = &parser->tokens;
  if (!tokens_accept(tokens, "{")) tokens_refuse(tokens, "a mode, such as {w inf} or {1 ^1}");
  Mode mode = {tokens_accept(tokens, "w"), AGELESS};
  if (!mode.is_unrestricted && !tokens_accept(tokens, "1"))
    tokens_refuse(tokens, "a multiplicity, 1 or w");
  if (tokens_accept(tokens, "^"))
    mode.age = (uint64_t)tokens_integer(tokens);
  else if (!tokens_accept(tokens, "inf"))
    tokens_refuse(tokens, "an age, such as ^0 or inf");
  if (mode.age != AGELESS && mode.age > MAX_AGE)
    fail(parser->arena, STATUS_LIMIT, tokens->next[-1].place, "age limit: an age may be at most %s",
         grouped(parser->arena, MAX_AGE));
  tokens_expect(tokens, "}");
  return mode;
}

Mode parse_optional_mode(LdParser *parser) {
  return tokens_at(&parser->tokens, "{") ? parse_mode(parser) : MODE_I;
}

typedef struct Job Job;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Job *job, Frame *f);
  int resume;
  size_t level;
  bool after_at_signs;
  LdType model;
  Place place;
};

struct Job {
  Arena *arena;
  LdParser *parser;
  VECTOR(Frame) frames;
  const LdType *result;
};

static void type(Job *job, Frame *f);
static void type_atom(Job *job, Frame *f);

static const LdType *finish(Job *job, const Frame *f) {
  return make_type(&job->parser->file->types, f->model);
}

// A parameter hides a declared type, and takes no arguments.
static const LdType *finish_name(Job *job, Frame *f) {
  LdParser *parser = job->parser;
  bool is_parameter = is_among(f->model.name, parser->parameters.items, parser->parameters.count);
  if (is_parameter && f->model.left)
    fail(job->arena, STATUS_CHECK_FAILED, f->place, "the parameter '%s' takes no arguments",
         f->model.name);
  f->model.former = is_parameter ? LD_PARAMETER : LD_NAMED;
  if (!is_parameter)
    PUSH(parser->file->arena, parser->file->mentions, {finish(job, f), f->place, parser->within});
  return finish(job, f);
}

static void start_name(Job *job, Frame *f) {
  f->place = job->parser->tokens.next->place;
  f->model.name = tokens_name(&job->parser->tokens);
}

// tatom ::= 1 | N | ( type ) | [ mode? type ]
static void type_atom(Job *job, Frame *f) {
  RESUMABLE {
    if (ACCEPT("1")) RETURN(finish(job, f));
    if (is_at_name(job->parser, true)) {
      start_name(job, f);
      RETURN(finish_name(job, f));
    }
    if (ACCEPT("(")) {
      CALL(type);
      EXPECT(")");
      RETURN(job->result);
    }
    if (!ACCEPT("[")) tokens_refuse(&job->parser->tokens, "a type");
    f->model = (LdType){LD_DESTINATION, .mode = parse_optional_mode(job->parser)};
    CALL(type);
    f->model.left = job->result;
    EXPECT("]");
    RETURN(finish(job, f));
  }
}

// tatom…  or  (@ tatom)…
static void arguments(Job *job, Frame *f) {
  RESUMABLE {
    if (f->after_at_signs ? !ACCEPT("@")
                          : !(AT("1") || AT("(") || AT("[") || is_at_name(job->parser, true)))
      RETURN(NULL);
    CALL(type_atom);
    f->model = (LdType){LD_ARGUMENTS, .left = job->result};
    CALL(arguments, .after_at_signs = f->after_at_signs);
    f->model.right = job->result;
    RETURN(finish(job, f));
  }
}

// tapp ::= N tatom… | ! mode tatom | tatom
static void type_application(Job *job, Frame *f) {
  RESUMABLE {
    if (ACCEPT("!")) {
      f->model = (LdType){LD_EXPONENTIAL, .mode = parse_mode(job->parser)};
      CALL(type_atom);
      f->model.left = job->result;
      RETURN(finish(job, f));
    }
    if (!is_at_name(job->parser, true)) BECOME(type_atom);
    start_name(job, f);
    CALL(arguments);
    f->model.left = job->result;
    RETURN(finish_name(job, f));
  }
}

// type ::= amp | amp -> mode? type        amp  ::= sum | sum >< sum
// sum  ::= prod | prod + sum              prod ::= tapp | tapp * prod
static void type(Job *job, Frame *f) {
  static const struct {
    const char *mark;
    Former former;
  } levels[] = {{"->", LD_FUNCTION}, {"><", LD_AMPAR}, {"+", LD_SUM}, {"*", LD_PRODUCT}};
  RESUMABLE {
    if (f->level == LENGTH(levels)) BECOME(type_application);
    CALL(type, .level = f->level + 1);
    if (!ACCEPT(levels[f->level].mark)) RETURN(job->result);
    f->model = (LdType){levels[f->level].former, .left = job->result};
    if (f->model.former == LD_FUNCTION) f->model.mode = parse_optional_mode(job->parser);
    CALL(type, .level = f->level + (f->model.former == LD_AMPAR));
    f->model.right = job->result;
    RETURN(finish(job, f));
  }
}

static const LdType *parse_by(LdParser *parser, void (*rule)(Job *, Frame *)) {
  Job job = {parser->arena, .parser = parser};
  DESCEND(&job, rule, .after_at_signs = true);
  arena_release(job.arena, job.frames.items);
  return job.result;
}

const LdType *parse_ld_type(LdParser *parser) { return parse_by(parser, type); }
const LdType *parse_type_arguments(LdParser *parser) { return parse_by(parser, arguments); }
