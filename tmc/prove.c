// Writes the referee's folder if one is asked for, has Coq check the same files, and reports.
#include "analysis/proof/proof.h"
#include "lambda/print.h"
#include "support/diagnostic.h"
#include "tm/spec/write.h"
#include "tmc/cli/claims.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/proof.h"

#include <errno.h>
#include <unistd.h>

static const char *const further_names[] = {"Machine.v", "Term.v",       "Hints.v",
                                            "Proof.v",   "machine.yaml", "term.lam"};

static Strings paths_in(Arena *arena, const char *folder) {
  Strings paths = {0};
  EACH (file, general_files(arena)) PUSH(arena, paths, format(arena, "%s/%s", folder, file->name));
  EACH (file, folder_files(arena)) PUSH(arena, paths, format(arena, "%s/%s", folder, file->name));
  for (size_t i = 0; i < LENGTH(further_names); i++)
    PUSH(arena, paths, format(arena, "%s/%s", folder, further_names[i]));
  return paths;
}

// An earlier proof may be replaced, but not someone's own Makefile.
static void claim_folder(const Invocation *invocation, const char *folder) {
  Arena *arena = invocation->arena;
  if (equal(folder, "-") || !*folder) usage_error(invocation, "here --output names a folder");
  bool holds_proof = !access(format(arena, "%s/Soundness.v", folder), F_OK) &&
                     !access(format(arena, "%s/Hints.v", folder), F_OK);
  EACH (path, paths_in(arena, folder)) {
    if (!holds_proof && !access(*path, F_OK))
      fail(arena, STATUS_BAD_INPUT, NOWHERE,
           "%s exists, and is not part of an earlier proof; name a new folder", *path);
    claim_output(invocation, OPTION_OUTPUT, *path);
  }
}

static void write_folder(Arena *arena, const char *folder, const Encoding *encoding) {
  if (!make_folders(arena, folder))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot make the folder %s: %s", folder,
         strerror(errno));
  Text spec = {.arena = arena}, term = spec;
  spec_write(&spec, encoding->machine);
  term_print_named(&term, encoding->term, encoding->names);
  text_add(&term, "\n");
  ProofFiles files = general_files(arena);
  EACH (file, own_files(arena, encoding)) PUSH(arena, files, *file);
  EACH (file, folder_files(arena)) PUSH(arena, files, *file);
  PUSH(arena, files, {"machine.yaml", spec.items});
  PUSH(arena, files, {"term.lam", term.items});
  EACH (file, files)
    write_bytes(arena, format(arena, "%s/%s", folder, file->name), file->text, strlen(file->text));
}

typedef struct {
  Progress *progress;
  const Machine *machine;
} Watch;

static void show_file(void *data, const char *file, const char *output) {
  const Watch *watch = data;
  if (!progress_is_due(watch->progress)) return;
  if (equal(file, "Proof.v"))
    progress_show(watch->progress, ": %zu of %zu states", states_passed(watch->machine, output),
                  watch->machine->states.count);
  else
    progress_show(watch->progress, ": compiling %s", file);
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  const char *folder = option_text(invocation, OPTION_OUTPUT);
  if (folder) claim_folder(invocation, folder);
  const Machine *machine = load_subject(invocation).machine;
  require_provable(arena, machine, (EncodingKind)option_choice(invocation, OPTION_ENCODING));
  const Encoding *encoding = encoding_to_check(invocation, machine);
  if (why_not_attempted(encoding)) folder = NULL;
  if (folder) write_folder(arena, folder, encoding);

  Watch watch = {progress_start(arena, "proving"), machine};
  Proof proof = prove(arena, encoding, (CoqWatcher){show_file, &watch});
  progress_clear(watch.progress);
  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_proof(encoding, &proof));
  else
    write_proof(&out, encoding, &proof, folder);
  write_bytes(arena, NULL, out.items, out.count);
  return proof.status;
}

const Command prove_command = {
    .name = "prove",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "prove in Coq that the term simulates the machine on every word",
    .options = SPEC_OPTIONS | TAKES(ENCODING) | TAKES(TERM) | TAKES(JSON) | TAKES(OUTPUT),
    .details =
        "Has Coq check that on every word, the term reduces to the machine's verdict if the "
        "machine halts, and diverges if it does not. It covers deterministic machines, under "
        "the encodings mathematical and cursor. Here --output names a folder, which a referee "
        "can check with `make` and without tmc.",
    .examples = "tmc prove palindrome -o palindrome-proof\n"
                "tmc prove parity --term parity.lam",
    .run = run,
};
