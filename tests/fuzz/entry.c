// libFuzzer's way in. The environment's TMC_FUZZ_TARGET names the target.
#include "support/text.h"
#include "tests/fuzz/targets.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  const char *name = getenv("TMC_FUZZ_TARGET");
  const FuzzTarget *target = fuzz_targets;
  while (name && target->name && !equal(target->name, name)) target++;
  if (!target->name) abort();
  fuzz_once(target, (const char *)bytes, length);
  return 0;
}
