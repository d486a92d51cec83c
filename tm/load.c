#include "tm/load.h"

#include "tm/spec/spec.h"

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options) {
  return spec_read(arena, source, yaml_read(arena, source, NOWHERE), options.routine_folders);
}
