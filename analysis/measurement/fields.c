#include "analysis/measurement/fields.h"

#include "support/diagnostic.h"

#include <stdlib.h>

const json_t *field(const Fields *fields, const char *path) {
  const json_t *value = fields->root;
  for (size_t length; value && *path; path += length + (path[length] == '.'))
    value = json_object_getn(value, path, length = strcspn(path, "."));
  return value;
}

void refuse_field(const Fields *fields, const char *path, const char *kind) {
  fail(fields->arena, STATUS_BAD_INPUT, fields->place,
       "this is not a result of `tmc measure`: `%s` must be %s", path, kind);
}

const char *text_field(const Fields *fields, const char *path) {
  const char *value = json_string_value(field(fields, path));
  if (!value) refuse_field(fields, path, "a string");
  return value;
}

const char *choice_field(const Fields *fields, const char *path, const char *const *choices,
                         size_t count) {
  const char *value = text_field(fields, path);
  if (!is_among(value, choices, count))
    refuse_field(fields, path,
                 format(fields->arena, "one of %s", join(fields->arena, choices, count, "|")));
  return value;
}

bool flag_field(const Fields *fields, const char *path) {
  if (!json_is_boolean(field(fields, path))) refuse_field(fields, path, "true or false");
  return json_is_true(field(fields, path));
}

const char *digits_field(const Fields *fields, const char *path) {
  const json_t *value = field(fields, path);
  const char *written = json_is_integer(value) ? format(fields->arena, "%" JSON_INTEGER_FORMAT,
                                                        json_integer_value(value))
                                               : json_string_value(value);
  if (!written || !*written || written[strspn(written, "0123456789")])
    refuse_field(fields, path, "a count");
  return written;
}

uint64_t number_field(const Fields *fields, const char *path) {
  return strtoull(digits_field(fields, path), NULL, 10);
}

const json_t *list_field(const Fields *fields, const char *path) {
  if (!json_is_array(field(fields, path))) refuse_field(fields, path, "a list");
  return field(fields, path);
}
