#include "analysis/proof/coq.h"

#include "support/diagnostic.h"
#include "support/system.h"
#include "tm/fingerprint.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const version_command[] = {"coqc", "--print-version", NULL};

typedef struct {
  CoqWatcher watcher;
  const char *file;
} Watch;

static void pass_on(void *data, const char *output) {
  const Watch *watch = data;
  if (watch->watcher.show) watch->watcher.show(watch->watcher.data, watch->file, output);
}

static ToolRun compile_in(const Coq *coq, const char *folder, const char *library, ProofFile file) {
  Arena *arena = coq->arena;
  const char *path = format(arena, "%s/%s", folder, file.name);
  int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  bool is_written = descriptor >= 0 && write_all(descriptor, file.text, strlen(file.text));
  if ((descriptor >= 0 && close(descriptor)) || !is_written)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write %s: %s", path, strerror(errno));
  // The tactic lia, which the general part uses, would leave its cache in the user's folder.
  const char *const command[] = {"coqc",
                                 "-q",
                                 "-noglob",
                                 "-Q",
                                 library,
                                 "Tmc",
                                 "-Q",
                                 folder,
                                 "Tmc",
                                 path,
                                 folder == library ? "-rfrom" : NULL,
                                 "Coq",
                                 "Lia",
                                 "-unset",
                                 "Lia Cache",
                                 NULL};
  return watch_tool(arena, (Tool){"Coq", "coq", command},
                    (ToolWatcher){pass_on, &(Watch){coq->watcher, file.name}});
}

ToolRun coq_compile(const Coq *coq, ProofFile file) {
  return compile_in(coq, coq->folder, coq->library, file);
}

static void compile_general(const Coq *coq, const char *folder) {
  EACH (file, general_files(coq->arena)) {
    ToolRun run = compile_in(coq, folder, folder, *file);
    if (!run.succeeded)
      fail(coq->arena, STATUS_BAD_INPUT, NOWHERE,
           "Coq %s cannot compile %s, which was tested with Coq 8.16:\n%s", coq->version,
           file->name, text_string(&run.errors));
  }
}

// NULL if the user has none that can be written.
static const char *cache_folder(Arena *arena) {
  const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  if (!base || *base != '/') base = home && *home == '/' ? format(arena, "%s/.cache", home) : NULL;
  const char *folder = base ? format(arena, "%s/tmc", base) : NULL;
  return folder && make_folders(arena, folder) && !access(folder, W_OK) ? folder : NULL;
}

static bool is_usable(const Coq *coq) {
  return !access(coq->library, R_OK) &&
         coq_compile(coq, (ProofFile){"Probe.v", "From Tmc Require Soundness.\n"}).succeeded;
}

// The folder gets its name only once it is complete, so two commands may race for it.
static void find_library(Coq *coq, const char *full_version) {
  Arena *arena = coq->arena;
  const char *cache = cache_folder(arena);
  Text all = {.arena = arena};
  text_add(&all, full_version);
  EACH (file, general_files(arena)) text_add(&all, file->text);
  const char *cached = coq->library =
      format(arena, "%s/coq-%s", cache ? cache : "", text_fingerprint(arena, all.items));
  if (cache && is_usable(coq)) return;
  const char *draft = coq->library = temporary_folder(arena, cache);
  compile_general(coq, draft);
  if (!cache) return;
  coq->library = cached;
  if (is_usable(coq)) return;
  remove_folder(cached);
  if (rename(draft, cached)) coq->library = draft;
}

Coq coq_start(Arena *arena, CoqWatcher watcher) {
  Text version = run_tool(arena, (Tool){"Coq", "coq", version_command}, &(Text){.arena = arena});
  const char *full = text_string(&version);
  Coq coq = {arena, watcher, abbreviate(arena, copy_string(arena, full, strcspn(full, " \n")), 20),
             .folder = temporary_folder(arena, NULL)};
  find_library(&coq, full);
  return coq;
}
