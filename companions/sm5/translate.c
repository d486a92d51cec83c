// From K-- to SM5. The code for e leaves e's value on top of S, and E as it was.
#include "companions/sm5/k_syntax.h"

// The scheme, as SM5 without its `::`. [a], [b] and [c] are the code of the form's parts; X and Y
// are its names, and N or B its value. A semicolon ends a procedure or a branch. Generated names
// start with #, which no name of K-- can.
//
// A procedure finds a second copy of itself on the stack, which gives it recursion. A loop recurs
// by reference, since by value each round would keep a cell alive through K.
#define VARIABLE(name) " push " name " load "
#define LET(name, body) " malloc bind " name " push " name " store " body " unbind pop "
#define AGAIN " push #w push #w" VARIABLE("#u") "push #u call "
#define WHILE(test, body)                                                                          \
  " push unit" LET("#u", "push( #u bind #w " test " jtr( " body " pop" AGAIN "; push unit ; ; "    \
                         "bind #w" AGAIN "unbind pop")

// The counter stops at the upper bound, so that the highest integer can be one.
#define ROUND VARIABLE("#i") "push X store [c] pop" VARIABLE("#i") VARIABLE("#n") "less"
#define COUNT_UP VARIABLE("#i") "push 1 add push #i store push unit"
#define ROUNDS VARIABLE("#n") VARIABLE("#i") "less jtr( push unit ;" WHILE(ROUND, COUNT_UP) ";"

static const char *const scheme[] = {
    [K_INTEGER] = "push N",
    [K_BOOLEAN] = "push B",
    [K_UNIT] = "push unit",
    [K_VARIABLE] = VARIABLE("X"),
    [K_NOT] = "[a] not",
    [K_ADD] = "[a] [b] add",
    [K_SUBTRACT] = "[a] [b] sub",
    [K_MULTIPLY] = "[a] [b] mul",
    [K_DIVIDE] = "[a] [b] div",
    [K_EQUAL] = "[a] [b] eq",
    [K_LESS] = "[a] [b] less",
    [K_ASSIGN] = "[a] push X store" VARIABLE("X"),
    [K_SEQUENCE] = "[a] pop [b]",
    [K_IF] = "[a] jtr( [b] ; [c] ;",
    [K_WHILE] = WHILE("[a]", "[b]"),
    [K_FOR] = "[a]" LET("#i", "[b]" LET("#n", ROUNDS)),
    [K_LET] = "[a]" LET("X", "[b]"),
    [K_LET_PROCEDURE] = "push( Y bind X [a] ; bind X [b] unbind pop",
    [K_CALL_BY_VALUE] = "push X push X [a] malloc call",
    [K_CALL_BY_REFERENCE] = "push X push X" VARIABLE("Y") "push Y call",
    [K_READ] = "get push X store" VARIABLE("X"),
    [K_WRITE] = "[a]" LET("#t", VARIABLE("#t") "put" VARIABLE("#t")),
};

// How far a form's scheme has been written.
typedef struct {
  const KNode *node;
  const char *const *word;
} Pending;

typedef struct {
  Code code;
  Map words; // so that a generated name has one address
  VECTOR(Pending) pending;
  Strings schemes[LENGTH(scheme)]; // each ends with NULL
} Translator;

static void start(Translator *translator, const KNode *node) {
  Arena *arena = translator->code.arena;
  Strings *words = &translator->schemes[node->form];
  if (!words->count) {
    EACH (word, split(arena, scheme[node->form], " ")) {
      void **known = map_string_slot(&translator->words, *word);
      if (!*known) *known = (void *)*word;
      if (**word) PUSH(arena, *words, *known);
    }
    PUSH(arena, *words, NULL);
  }
  PUSH(arena, translator->pending, {node, words->items});
}

static Order with_operand(Order order, const KNode *node, const char *operand) {
  if (*operand == 'N' || *operand == 'B' || *operand == '1') {
    order.opcode = *operand == 'B' ? SM5_PUSH_BOOLEAN : SM5_PUSH_INTEGER;
    order.number = *operand == '1' ? 1 : node->number;
  } else if (equal(operand, "unit")) {
    order.opcode = SM5_PUSH_UNIT;
  } else {
    order.name = *operand == 'X' ? node->x : *operand == 'Y' ? node->y : operand;
    if (order.opcode == SM5_PUSH_INTEGER) order.opcode = SM5_PUSH_NAME;
  }
  return order;
}

static Order next_order(Pending *pending, const char *word) {
  Order order = {.place = pending->node->place};
  if (equal(word, "push(") || equal(word, "jtr("))
    order.opcode = *word == 'p' ? SM5_PUSH_PROCEDURE : SM5_JTR;
  else
    while (!equal(word, opcode_names[order.opcode])) order.opcode++;
  bool has_operand = order.opcode <= SM5_PUSH_PROCEDURE || order.opcode == SM5_BIND;
  return has_operand ? with_operand(order, pending->node, *pending->word++) : order;
}

const Order *k_translate(Arena *arena, const KNode *program) {
  Translator translator = {.code.arena = arena, .words.arena = arena};
  start(&translator, program);
  while (translator.pending.count) {
    Pending *top = &TOP(translator.pending);
    const char *word = *top->word++;
    if (!word)
      translator.pending.count--;
    else if (*word == '[')
      start(&translator,
            (const KNode *[]){top->node->a, top->node->b, top->node->c}[word[1] - 'a']);
    else if (*word == ';')
      code_end(&translator.code, top->node->place);
    else
      code_add(&translator.code, next_order(top, word));
  }
  code_end(&translator.code, program->place);
  return translator.code.orders.items;
}
