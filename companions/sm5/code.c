#include "companions/sm5/code.h"

#define SM5_NAME(name, text) text,
const char *const opcode_names[] = {SM5_OPCODES(SM5_NAME)};

void code_add(Code *code, Order order) {
  if (order.opcode == SM5_PUSH_PROCEDURE || order.opcode == SM5_JTR || order.opcode == SM5_END_THEN)
    PUSH(code->arena, code->open, code->orders.count);
  PUSH(code->arena, code->orders, order);
}

static const Order *step_at(const Order *order) {
  return order->opcode >= SM5_END_THEN ? order->next : order;
}

// From the end, so that leaving any number of branches at once takes no time.
static void link_orders(Code *code) {
  Order *first = code->orders.items;
  for (Order *order = first + code->orders.count - 1; order-- > first;) {
    order->next = step_at(order->partner ? first + order->partner + 1 : order + 1);
    if (order->partner) order->inner = step_at(order + 1);
    if (order->opcode != SM5_JTR) continue;
    order->other = order->next;
    order->next = first[order->partner].next;
  }
}

Opcode code_end(Code *code, Place place) {
  if (!code->open.count) {
    code_add(code, (Order){SM5_RETURN, .place = place});
    link_orders(code);
    return SM5_RETURN;
  }
  Order *opener = &code->orders.items[POP(code->open)];
  Opcode mark = opener->opcode == SM5_JTR        ? SM5_END_THEN
                : opener->opcode == SM5_END_THEN ? SM5_END_ELSE
                                                 : SM5_RETURN;
  opener->partner = code->orders.count;
  code_add(code, (Order){mark, .place = place});
  return mark;
}
