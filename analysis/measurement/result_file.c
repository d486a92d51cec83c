#include "analysis/measurement/result_file.h"

#include "analysis/measurement/scout_json.h"
#include "support/diagnostic.h"
#include "support/system.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

// Only the start of a record can be a record that was cut short. Anything else is someone's data.
static bool starts_like_record(const char *line) {
  static const char opening[] = "{\"format\": ";
  return !strncmp(line, opening, MIN(strlen(line), strlen(opening)));
}

// Sets `torn` to the last line, if that was cut short.
static Records read_lines(Arena *arena, const Source *source, const char **torn) {
  Strings lines = source_lines(arena, source);
  Records records = {0};
  for (size_t i = 0; i < lines.count; i++) {
    const char *line = lines.items[i];
    Place place = {source, (uint32_t)i + 1, 1};
    if (!line[strspn(line, " \t")]) continue;
    json_error_t error;
    json_t *json = json_loads(line, JSON_REJECT_DUPLICATES, &error);
    if (json) {
      PUSH(arena, records, record_from_json(arena, json, place));
    } else if (i + 1 == lines.count && source->text[source->length - 1] != '\n' &&
               starts_like_record(line)) {
      warn_at(arena, place, "this last line was cut short, and is left out");
      *torn = line;
    } else {
      place.column = (uint32_t)MAX(error.column, 1);
      fail(arena, STATUS_BAD_INPUT, place, "this is not a result of `tmc measure`: %s", error.text);
    }
  }
  return records;
}

Records read_results(Arena *arena, const Source *source) {
  return read_lines(arena, source, &(const char *){NULL});
}

void require_one_spec(Arena *arena, Records records, const char *hash, const char *name) {
  EACH (record, records)
    if (!equal(record->spec_hash, hash))
      fail(arena, STATUS_BAD_INPUT, record->place,
           "this result is of another spec: '%s' (hash %s), and not '%s' (hash %s)",
           record->spec_name, record->spec_hash, name, hash);
}

static void close_results(void *file) { close(((ResultFile *)file)->descriptor); }

static _Noreturn void cannot_write(Arena *arena, const char *path) {
  fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write %s: %s", path,
       errno == EWOULDBLOCK ? "another sweep is writing to it" : strerror(errno));
}

static int byte_at(const ResultFile *file, off_t offset) {
  uint8_t byte = 0;
  return pread(file->descriptor, &byte, 1, offset) == 1 ? byte : 0;
}

// The next record must start a line of its own.
static bool prepare_end(const ResultFile *file, bool is_torn) {
  off_t end = lseek(file->descriptor, 0, SEEK_END);
  if (!is_torn)
    return !end || byte_at(file, end - 1) == '\n' || write_all(file->descriptor, "\n", 1);
  while (end && byte_at(file, end - 1) != '\n') end--;
  return !ftruncate(file->descriptor, end);
}

// This is the one output that is meant to be read.
static const Source *read_own_output(Arena *arena, const char *path) {
  Context *context = arena_context(arena);
  ReadGuard guard = context->reading;
  context->reading = (ReadGuard){0};
  const Source *source = source_read(arena, path, NOWHERE);
  context->reading = guard;
  return source;
}

ResultFile *open_results(Arena *arena, const char *path, const char *spec_hash,
                         const char *spec_name) {
  ResultFile *file = NEW(arena, ResultFile);
  *file = (ResultFile){
      .path = path,
      .descriptor =
          equal(path, "-") ? -1 : open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)};
  if (file->descriptor < 0 && !equal(path, "-")) cannot_write(arena, path);
  if (file->descriptor >= 0) arena_on_free(arena, close_results, file);
  struct stat status;
  if (fstat(file->descriptor, &status) || !S_ISREG(status.st_mode))
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "--results needs an ordinary file, which can be read again, and %s is not one", path);
  if (flock(file->descriptor, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) cannot_write(arena, path);

  const char *torn = NULL;
  file->records = read_lines(arena, read_own_output(arena, path), &torn);
  require_one_spec(arena, file->records, spec_hash, spec_name);
  if (status.st_size > 1 && (!byte_at(file, 0) || !byte_at(file, 1) || byte_at(file, 0) >= 0xfe))
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "%s has been saved as UTF-16; save it as UTF-8 to add to it", path);
  if (!prepare_end(file, torn)) cannot_write(arena, path);
  return file;
}

void append_result(Arena *arena, ResultFile *file, const Record *record) {
  Text line = {.arena = arena};
  json_t *object = json_copy(record->json);
  if (file->unwritten.count)
    json_object_set_new(object, "scouting", json_of_scoutings(arena, file->unwritten));
  file->unwritten.count = 0;
  json_write(&line, object);
  if (!write_all(file->descriptor, line.items, line.count) || fsync(file->descriptor))
    cannot_write(arena, file->path);
  arena_release(arena, line.items);
}
