#include "support/count.h"
#include "support/limits.h"
#include "support/process.h"
#include "support/resources.h"
#include "support/system.h"
#include "tests/helpers/harness.h"

#include <stdio.h>

TEST(counts_stay_exact_past_64_bits) {
  Count power = count_of(1), half = {0};
  for (int i = 0; i < 100; i++) {
    count_set(arena, &half, power);
    count_add(arena, &power, power);
  }
  assert_string_equal(count_digits(arena, power), "1267650600228229401496703205376");
  assert_true(count_compare(power, half) > 0 && count_compare(count_of(UINT64_MAX), half) < 0);
  count_subtract(arena, &power, count_of(1));
  assert_string_equal(count_digits(arena, power), "1267650600228229401496703205375");
  count_subtract(arena, &power, half);
  count_subtract(arena, &half, power);
  assert_null(half.big);
  assert_int_equal(half.small, 1);
}

TEST(maps_keep_every_key_as_they_grow) {
  Map map = {.arena = arena};
  for (size_t i = 0; i < 5000; i++)
    *map_string_slot(&map, format(arena, "key %zu", i)) = box_index(i);
  for (size_t i = 0; i < 5000; i++)
    assert_int_equal(unbox_index(map_string_get(&map, format(arena, "key %zu", i))), i);
  assert_null(map_string_get(&map, "key"));
}

TEST(files_decode_alike_however_they_were_saved) {
#define SAVED(bytes)                                                                               \
  { "saved", bytes, sizeof(bytes) - 1 }
  const Source files[] = {SAVED("a\xc3\xa9\nb"),
                          SAVED("\xef\xbb\xbf"
                                "a\xc3\xa9\r\nb"),
                          SAVED("a\xe9\rb"),
                          SAVED("\xff\xfe"
                                "a\0\xe9\0\r\0\n\0b\0"),
                          SAVED("\xfe\xff\0a\0\xe9\0\n\0b"),
                          SAVED("a\0\xe9\0\n\0b\0"),
                          SAVED("\xff\xfe\0\0"
                                "a\0\0\0\xe9\0\0\0\n\0\0\0b\0\0\0")};
  for (size_t i = 0; i < LENGTH(files); i++)
    assert_string_equal(source_decode(arena, "saved", files[i].text, files[i].length)->text,
                        "aé\nb");
  assert_int_equal(arena_context(arena)->diagnostic_count, 1); // the warning about Latin-1
}

TEST(the_caret_counts_characters) {
  const Source *source = source_from_string(arena, "file", "one\nλλ\tx\n");
  error_at(arena, source_place(source, strchr(source->text, 'x')), "cause");
  assert_string_equal(arena_context(arena)->diagnostics->text,
                      "file:2:4: error: cause\n  λλ x\n     ^\n");
}

TEST(suggestions_are_near_or_absent) {
  const char *const keys[] = {"input", "input-head", "next"};
  assert_string_equal(suggestion(arena, "input_head", keys, 3), "; did you mean 'input-head'?");
  assert_string_equal(suggestion(arena, "nxet", keys, 3), "; did you mean 'next'?");
  assert_string_equal(suggestion(arena, "colour", keys, 3), "");
}

static void allocate_forever(Arena *arena, const char *text) {
  arena_context(arena)->memory_limit = 8 * MEBIBYTE;
  for (;;) copy_string(arena, text, strlen(text));
}

TEST(memory_is_counted_and_limited) {
  size_t before = arena_context(arena)->memory_used;
  Arena *child = arena_child(arena);
  arena_alloc(arena_child(child), 1000, 1000);
  assert_true(arena_context(arena)->memory_used >= before + 1000000);
  arena_free(child);
  assert_int_equal(arena_context(arena)->memory_used, before);
  assert_refused(allocate_forever, "some text", STATUS_LIMIT,
                 "memory limit: this needs more than 8 MiB");
}

static void write_under(Arena *arena, const char *root, const char *path, const char *text) {
  path = format(arena, "%s/%s", root, path);
  assert_true(make_folders(arena, folder_of(arena, path)));
  FILE *file = fopen(path, "w");
  assert_true(file && fputs(text, file) >= 0 && !fclose(file));
}

TEST(the_lowest_limit_above_the_own_control_group_counts) {
  const char *root = temporary_folder(arena, NULL);
  assert_int_equal(cgroup_memory_limit(root), SIZE_MAX);
  write_under(arena, root, "proc/self/cgroup", "0::/jobs/7/step\n");
  write_under(arena, root, "sys/fs/cgroup/jobs/7/step/memory.max", "max\n");
  write_under(arena, root, "sys/fs/cgroup/jobs/8/memory.max", "1000\n");
  assert_int_equal(cgroup_memory_limit(root), SIZE_MAX);
  write_under(arena, root, "sys/fs/cgroup/memory.max", "9000\n");
  assert_int_equal(cgroup_memory_limit(root), 9000);
  write_under(arena, root, "sys/fs/cgroup/jobs/7/memory.max", "5000\n");
  assert_int_equal(cgroup_memory_limit(root), 5000);
  write_under(arena, root, "proc/self/cgroup", "5:cpu:/other\n4:memory:/old\n0::/\n");
  write_under(arena, root, "sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1000\n");
  write_under(arena, root, "sys/fs/cgroup/memory/old/memory.limit_in_bytes", "3000\n");
  assert_int_equal(cgroup_memory_limit(root), 3000);
  run_tool(arena, (Tool){"rm", "coreutils", (const char *[]){"rm", "-r", root, NULL}},
           &(Text){.arena = arena});
}

TEST_MAIN(RUN(the_lowest_limit_above_the_own_control_group_counts),
          RUN(counts_stay_exact_past_64_bits), RUN(maps_keep_every_key_as_they_grow),
          RUN(files_decode_alike_however_they_were_saved), RUN(the_caret_counts_characters),
          RUN(suggestions_are_near_or_absent), RUN(memory_is_counted_and_limited))
