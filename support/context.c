#include "support/context.h"

#include <assert.h>

Status attempt(Context *context, void (*job)(void *data), void *data) {
  jmp_buf recovery;
  jmp_buf *outer = context->recovery;
  context->recovery = &recovery;
  if (setjmp(recovery) == 0) {
    job(data);
    context->status = STATUS_OK;
  }
  context->recovery = outer;
  return context->status;
}

void abandon(Context *context, Status status) {
  assert(context->recovery);
  context->status = status;
  longjmp(*context->recovery, 1);
}
