#include "companions/destinations/destinations.h"

#include "support/diagnostic.h"
#include "support/limits.h"

static void check(void *data) {
  LdFile *file = data;
  const size_t *errors = &arena_context(file->arena)->error_count;
  check_declarations(file);
  if (!*errors) resolve_scopes(file);
  if (!*errors) check_definitions(file);
}

// Too many errors would end the job as bad input.
LdFile *ld_load(Arena *arena, const Source *source) {
  LdFile *file = parse_ld_file(arena, source);
  Context *context = arena_context(arena);
  Status status = attempt(context, check, file);
  if (context->error_count) abandon(context, status == STATUS_LIMIT ? status : STATUS_CHECK_FAILED);
  return file;
}

static const char *result_of(Arena *arena, LdFile *file, LdRun *run, const char *machine) {
  const char *value = run->value ? value_text(arena, file, run) : NULL;
  if (run->stuck)
    fail(arena, STATUS_CHECK_FAILED, NOWHERE,
         "after %s of the %s machine, %s, although the program is well typed; this is a bug in tmc",
         counted(arena, run->steps, "step"), machine, run->stuck);
  return value;
}

// The reference keeps every term that it makes, and makes at most one for each that it looks at.
static uint64_t reference_effort(const Arena *arena, Tracer tracer) {
  const Context *context = arena_context(arena);
  uint64_t room = (context->memory_limit - context->memory_used) / (8 * sizeof(Expr));
  return tracer.show ? MAX_TRACE_EFFORT : MIN(MAX_CROSS_CHECK_EFFORT, room);
}

LdOutcome ld_run(Arena *arena, LdFile *file, uint64_t max_steps, Tracer tracer) {
  Arena *scratch = arena_child(arena);
  LdRun reference =
      run_reference(scratch, file, max_steps, reference_effort(arena, tracer), tracer);
  const char *meant = result_of(arena, file, &reference, "reference");
  arena_free(scratch);
  bool is_complete = meant || reference.steps == max_steps;
  if (tracer.show && !is_complete)
    warn_at(arena, NOWHERE, "the trace stops here, because its terms have grown too large");

  scratch = arena_child(arena);
  LdRun run = run_in_place(scratch, file, max_steps);
  const char *value = result_of(arena, file, &run, "in-place");
  arena_free(scratch);
  if (is_complete ? run.steps != reference.steps || run.peak_frames != reference.peak_frames ||
                        !equal(value ? value : "", meant ? meant : "")
                  : run.steps < reference.steps || run.peak_frames < reference.peak_frames)
    fail(arena, STATUS_CHECK_FAILED, NOWHERE,
         "the in-place machine and the reference machine disagree; this is a bug in tmc");
  return (LdOutcome){value,      ld_type_text(arena, file->main->type, SIZE_MAX),
                     run.steps,  run.peak_frames,
                     run.copied, is_complete};
}
