// Replays cases/: the fuzzers' seeds, and each input that has shown a fault. A file's name starts
// with what must become of it: `ok-`, `wrong-`, `bad-` or `limit-`.
#include "tests/fuzz/targets.h"
#include "tests/helpers/harness.h"

#include <glob.h>
#include <stdio.h>

static void replay(const FuzzTarget *target, const char *path) {
  static const char *const prefixes[] = {[STATUS_OK] = "ok-",
                                         [STATUS_CHECK_FAILED] = "wrong-",
                                         [STATUS_BAD_INPUT] = "bad-",
                                         [STATUS_LIMIT] = "limit-"};
  char bytes[1 << 14];
  FILE *file = fopen(path, "rb");
  assert_non_null(file);
  size_t length = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  assert_true(length < sizeof bytes);
  const char *outcome = prefixes[fuzz_once(target, bytes, length)];
  if (!starts_with(strrchr(path, '/') + 1, outcome)) assert_string_equal(path, outcome);
}

TEST(each_case_ends_as_its_name_says) {
  for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
    glob_t files;
    assert_int_equal(glob(format(arena, "tests/fuzz/cases/%s/*", target->name), 0, NULL, &files),
                     0);
    for (char **path = files.gl_pathv; *path; path++) replay(target, *path);
    globfree(&files);
  }
}

TEST_MAIN(RUN(each_case_ends_as_its_name_says))
