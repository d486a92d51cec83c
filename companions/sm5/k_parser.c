// Precedence, tightest first:  not;  * /;  + -;  = <;  write, :=, else and do;  the semicolon;  in.
// Every form may stand as an operand, and its last part then runs as far as its precedence lets it.
#include "companions/descent.h"
#include "companions/sm5/k_syntax.h"

const Vocabulary k_vocabulary = {
    "+ - * / = < > := ; ( )",
    "unit true false not if then else let in end proc while do for to read write", "", false};

enum { ANY, BEFORE_SEMICOLON, COMPARISON = BEFORE_SEMICOLON, SUM, PRODUCT };

static const struct {
  const char *mark;
  KForm form;
  int level;
} operators[] = {{";", K_SEQUENCE, ANY},  {"=", K_EQUAL, COMPARISON}, {"<", K_LESS, COMPARISON},
                 {"+", K_ADD, SUM},       {"-", K_SUBTRACT, SUM},     {"*", K_MULTIPLY, PRODUCT},
                 {"/", K_DIVIDE, PRODUCT}};

typedef struct Parser Parser;
typedef struct Frame Frame;
struct Frame {
  void (*rule)(Parser *job, Frame *f);
  int resume, level;
  KNode *node;
};

struct Parser {
  Arena *arena;
  Tokens *tokens;
  VECTOR(Frame) frames;
  KNode *result;
};

static void expression(Parser *job, Frame *f);

// At the next token, which it takes.
static KNode *start(Parser *job, KForm form) {
  KNode *node = NEW(job->arena, KNode);
  *node = (KNode){form, .place = job->tokens->next++->place};
  return node;
}

#define EXPECT(mark) tokens_expect(job->tokens, mark)
#define PART(part, lowest)                                                                         \
  do {                                                                                             \
    CALL(expression, .level = (lowest));                                                           \
    f->node->part = job->result;                                                                   \
  } while (0)

// if e then e else e
static void conditional(Parser *job, Frame *f) {
  RESUMABLE {
    f->node = start(job, K_IF);
    PART(a, ANY);
    EXPECT("then");
    PART(b, ANY);
    EXPECT("else");
    PART(c, BEFORE_SEMICOLON);
    RETURN(f->node);
  }
}

// while e do e
static void while_loop(Parser *job, Frame *f) {
  RESUMABLE {
    f->node = start(job, K_WHILE);
    PART(a, ANY);
    EXPECT("do");
    PART(b, BEFORE_SEMICOLON);
    RETURN(f->node);
  }
}

// for x := e to e do e
static void for_loop(Parser *job, Frame *f) {
  RESUMABLE {
    f->node = start(job, K_FOR);
    f->node->x = tokens_name(job->tokens);
    EXPECT(":=");
    PART(a, ANY);
    EXPECT("to");
    PART(b, ANY);
    EXPECT("do");
    PART(c, BEFORE_SEMICOLON);
    RETURN(f->node);
  }
}

// let x := e in e  |  let proc f ( x ) = e in e
static void let(Parser *job, Frame *f) {
  RESUMABLE {
    f->node = start(job, K_LET);
    if (tokens_accept(job->tokens, "proc")) f->node->form = K_LET_PROCEDURE;
    f->node->x = tokens_name(job->tokens);
    if (f->node->form == K_LET_PROCEDURE) {
      EXPECT("(");
      f->node->y = tokens_name(job->tokens);
      EXPECT(")");
    }
    EXPECT(f->node->y ? "=" : ":=");
    PART(a, ANY);
    EXPECT("in");
    PART(b, ANY);
    RETURN(f->node);
  }
}

// x  |  x := e  |  f ( e )  |  f < x >
static void after_name(Parser *job, Frame *f) {
  const Written *next = job->tokens->next;
  RESUMABLE {
    f->node = start(job, K_VARIABLE);
    f->node->x = next->text;
    if (tokens_accept(job->tokens, ":=")) {
      f->node->form = K_ASSIGN;
      PART(a, BEFORE_SEMICOLON);
    } else if (tokens_accept(job->tokens, "(")) {
      f->node->form = K_CALL_BY_VALUE;
      PART(a, ANY);
      EXPECT(")");
    } else if (tokens_at(job->tokens, "<") && next[2].category == ITS_A_NAME &&
               equal(next[3].text, ">")) {
      f->node->form = K_CALL_BY_REFERENCE;
      f->node->y = next[2].text;
      job->tokens->next += 3;
    }
    RETURN(f->node);
  }
}

// NUM  |  - NUM  |  true  |  false  |  unit  |  ( )  |  read x
static KNode *leaf(Parser *job) {
  Tokens *tokens = job->tokens;
  const Written *first = tokens->next;
  KNode *node = start(job, K_UNIT);
  if (first->category == ITS_A_NUMBER || equal(first->text, "-")) {
    tokens->next = first;
    node->form = K_INTEGER;
    node->number = tokens_integer(tokens);
  } else if (equal(first->text, "true") || equal(first->text, "false")) {
    node->form = K_BOOLEAN;
    node->number = equal(first->text, "true");
  } else if (equal(first->text, "read")) {
    node->form = K_READ;
    node->x = tokens_name(tokens);
  } else if (!equal(first->text, "unit") &&
             !(equal(first->text, "(") && tokens_accept(tokens, ")"))) {
    tokens->next = first;
    tokens_refuse(tokens, "an expression");
  }
  return node;
}

// any of those  |  ( e )  |  not e  |  write e
static void operand(Parser *job, Frame *f) {
  Tokens *tokens = job->tokens;
  RESUMABLE {
    if (tokens->next->category == ITS_A_NAME) BECOME(after_name);
    if (tokens_at(tokens, "if")) BECOME(conditional);
    if (tokens_at(tokens, "while")) BECOME(while_loop);
    if (tokens_at(tokens, "for")) BECOME(for_loop);
    if (tokens_at(tokens, "let")) BECOME(let);
    if (tokens_at(tokens, "not") || tokens_at(tokens, "write")) {
      f->node = start(job, tokens_at(tokens, "not") ? K_NOT : K_WRITE);
      PART(a, f->node->form == K_NOT ? PRODUCT + 1 : BEFORE_SEMICOLON);
      RETURN(f->node);
    }
    if (equal(tokens->next[1].text, ")") || !tokens_accept(tokens, "(")) RETURN(leaf(job));
    CALL(expression, .level = ANY);
    EXPECT(")");
    RETURN(job->result);
  }
}

static size_t next_operator(const Parser *job, int lowest) {
  for (size_t i = 0; i < LENGTH(operators); i++)
    if (tokens_at(job->tokens, operators[i].mark) && operators[i].level >= lowest) return i;
  return NOT_FOUND;
}

// Operands, with operators of at least that level between them, which all associate to the left.
static void expression(Parser *job, Frame *f) {
  RESUMABLE {
    CALL(operand);
    for (size_t found; (found = next_operator(job, f->level)) != NOT_FOUND; job->result = f->node) {
      f->node = start(job, operators[found].form);
      f->node->a = job->result;
      PART(b, operators[found].level + 1);
    }
    RETURN(job->result);
  }
}

const KNode *k_parse(Tokens *tokens) {
  Parser parser = {.arena = tokens->arena, .tokens = tokens};
  DESCEND(&parser, expression, .level = ANY);
  if (tokens->next->category != ITS_THE_END) tokens_refuse(tokens, "an operator or the end");
  return parser.result;
}
