// SM5's text, in both directions.
//
//   cmds ::= empty | cmd :: cmds
//   cmd  ::= push INT | push true | push false | push unit | push NAME | push ( NAME , cmds )
//          | jtr ( cmds , cmds ) | box INT | unbox NAME | bind NAME | any other instruction
#include "companions/sm5/code.h"

#include <inttypes.h>

const Vocabulary sm5_vocabulary = {":: , ( ) -", "true false unit", "#", false};

static void read_pushed(Tokens *tokens, Order *order) {
  if (tokens_accept(tokens, "(")) {
    order->opcode = SM5_PUSH_PROCEDURE;
    order->name = tokens_name(tokens);
    tokens_expect(tokens, ",");
  } else if (tokens_at(tokens, "true") || tokens_at(tokens, "false")) {
    order->opcode = SM5_PUSH_BOOLEAN;
    order->number = equal(tokens->next++->text, "true");
  } else if (tokens_accept(tokens, "unit")) {
    order->opcode = SM5_PUSH_UNIT;
  } else if (tokens->next->category == ITS_A_NAME) {
    order->opcode = SM5_PUSH_NAME;
    order->name = tokens_name(tokens);
  } else if (tokens->next->category == ITS_A_NUMBER || tokens_at(tokens, "-")) {
    order->number = tokens_integer(tokens);
  } else {
    tokens_refuse(tokens, "a value, a name or a procedure to push");
  }
}

static Order read_order(Tokens *tokens) {
  Order order = {.place = tokens->next->place};
  while (order.opcode < SM5_RETURN && !tokens_at(tokens, opcode_names[order.opcode]))
    order.opcode++;
  if (order.opcode == SM5_RETURN) tokens_refuse(tokens, "an instruction or 'empty'");
  tokens->next++;
  if (order.opcode == SM5_PUSH_INTEGER) read_pushed(tokens, &order);
  if (order.opcode == SM5_JTR) tokens_expect(tokens, "(");
  if (order.opcode == SM5_BOX) order.number = tokens_integer(tokens);
  if (order.opcode == SM5_UNBOX || order.opcode == SM5_BIND) order.name = tokens_name(tokens);
  return order;
}

const Order *sm5_parse(Tokens *tokens) {
  Code code = {.arena = tokens->arena};
  for (;;) {
    size_t depth = code.open.count;
    if (tokens_accept(tokens, "empty")) {
      Opcode mark = code_end(&code, tokens->next[-1].place);
      if (!depth) break;
      tokens_expect(tokens, mark == SM5_END_THEN ? "," : ")");
      if (mark != SM5_END_THEN) tokens_expect(tokens, "::");
    } else {
      code_add(&code, read_order(tokens));
      if (code.open.count == depth) tokens_expect(tokens, "::");
    }
  }
  if (tokens->next->category != ITS_THE_END)
    tokens_refuse(tokens, "nothing after the last 'empty'");
  return code.orders.items;
}

// ---- Printing

static void print_order(Text *out, const Order *order) {
  text_add(out, opcode_names[order->opcode]);
  switch (order->opcode) {
  case SM5_PUSH_INTEGER:
  case SM5_BOX: text_format(out, " %" PRId64 " ::", order->number); break;
  case SM5_PUSH_BOOLEAN: text_add(out, order->number ? " true ::" : " false ::"); break;
  case SM5_PUSH_UNIT: text_add(out, " unit ::"); break;
  case SM5_PUSH_PROCEDURE: text_format(out, " (%s,", order->name); break;
  case SM5_JTR: text_add(out, " ("); break;
  case SM5_END_THEN: text_add(out, ","); break;
  case SM5_END_ELSE:
  case SM5_RETURN: break;
  default: text_format(out, "%s%s ::", order->name ? " " : "", order->name ? order->name : "");
  }
}

// A branch that has been entered has no marks of its own any more, and goes on after its jtr.
void sm5_print(Text *out, const Order *command, size_t width) {
  enum { DEEPEST_INDENT = 40 };
  size_t depth = 0, start = out->count;
  for (const Order *order = command; !width || out->count - start <= width; order++) {
    if (!depth && order->opcode >= SM5_END_THEN) order = order->next;
    if (!width) text_repeat(out, "  ", MIN(depth, DEEPEST_INDENT));
    print_order(out, order);
    if (order->opcode == SM5_RETURN && !depth) return;
    bool closes = order->opcode == SM5_RETURN || order->opcode == SM5_END_ELSE;
    depth = depth + (order->opcode == SM5_PUSH_PROCEDURE || order->opcode == SM5_JTR) - closes;
    text_format(out, "%s%s", closes ? ") ::" : "",
                !width                     ? "\n"
                : order->opcode == SM5_JTR ? ""
                                           : " ");
  }
}
