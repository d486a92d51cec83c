// Files are told apart by what they are and not by their names, so links and `..` change nothing.
#include "tmc/cli/claims.h"

#include "support/diagnostic.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

// A file that does not exist yet is its folder and a name in it.
typedef struct {
  const char *described;
  dev_t device;
  ino_t inode;
  const char *new_name; // "" if it exists
} Claim;

typedef struct {
  Arena *arena;
  VECTOR(Claim) claims;
  const char *conflict;
} Claims;

static const char *through_links(Arena *arena, const char *path) {
  char target[PATH_MAX];
  ssize_t length;
  for (int i = 0; i < MOST_LINKS && (length = readlink(path, target, sizeof target)) > 0; i++)
    path = format(arena, "%s%s%.*s", *target == '/' ? "" : folder_of(arena, path),
                  *target == '/' ? "" : "/", (int)length, target);
  return path;
}

static void add_claim(Claims *all, Claim claim) {
  EACH (other, all->claims)
    if (other->device == claim.device && other->inode == claim.inode &&
        equal(other->new_name, claim.new_name))
      fail(all->arena, STATUS_BAD_INPUT, NOWHERE,
           "%s and %s are the same file, so one would replace the other; nothing was written",
           other->described, claim.described);
  PUSH(all->arena, all->claims, claim);
}

// Devices and pipes lose nothing by being written twice.
static void claim_path(Claims *all, Option option, const char *path) {
  if (!path || equal(path, "-")) return;
  const char *described = format(all->arena, "--%s %s", option_table[option].name, path);
  struct stat status;
  if (!stat(path, &status)) {
    if (S_ISREG(status.st_mode))
      add_claim(all, (Claim){described, status.st_dev, status.st_ino, ""});
    return;
  }
  path = through_links(all->arena, path);
  const char *slash = strrchr(path, '/');
  if (!stat(folder_of(all->arena, path), &status))
    add_claim(all, (Claim){described, status.st_dev, status.st_ino, slash ? slash + 1 : path});
}

void require_claims_kept(Arena *arena) {
  const Claims *all = arena_context(arena)->reading.data;
  if (all && all->conflict)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "%s; nothing was written", all->conflict);
}

static void refuse_claimed(void *data, int descriptor, const char *path) {
  Claims *all = data;
  struct stat status;
  if (fstat(descriptor, &status)) return;
  EACH (claim, all->claims) {
    if (claim->device != status.st_dev || claim->inode != status.st_ino || *claim->new_name)
      continue;
    all->conflict = format(all->arena, "%s would overwrite the input %s", claim->described,
                           equal(path, "-") ? "on standard input" : path);
    require_claims_kept(all->arena);
  }
}

void claim_outputs(const Invocation *invocation) {
  static const Option outputs[] = {OPTION_OUTPUT, OPTION_RESULTS, OPTION_CSV, OPTION_HTML,
                                   OPTION_OUTPUT_TAPE};
  Claims *all = NEW(invocation->arena, Claims);
  all->arena = invocation->arena;
  bool prints = !option_given(invocation, OPTION_OUTPUT);
  for (size_t i = 0; i < LENGTH(outputs); i++) {
    const char *path = option_text(invocation, outputs[i]);
    claim_path(all, outputs[i], path);
    prints |= path && equal(path, "-");
  }
  EACH (path, invocation->values[OPTION_PLOT]) claim_path(all, OPTION_PLOT, *path);
  struct stat status;
  if (prints && !fstat(STDOUT_FILENO, &status) && S_ISREG(status.st_mode))
    add_claim(all, (Claim){"standard output", status.st_dev, status.st_ino, ""});
  arena_context(invocation->arena)->reading = (ReadGuard){refuse_claimed, all};
}

void claim_output(const Invocation *invocation, Option option, const char *path) {
  claim_path(arena_context(invocation->arena)->reading.data, option, path);
}
