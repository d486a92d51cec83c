// Reads the fields of a line of a result file. Each fails if its field is missing or of another
// type. A path is keys joined by dots.
#pragma once

#include "support/json.h"
#include "support/source.h"

typedef struct {
  Arena *arena;
  const json_t *root;
  Place place;
} Fields;

// NULL if there is none.
const json_t *field(const Fields *fields, const char *path);
_Noreturn void refuse_field(const Fields *fields, const char *path, const char *kind);

const char *text_field(const Fields *fields, const char *path);
const char *choice_field(const Fields *fields, const char *path, const char *const *choices,
                         size_t count);
bool flag_field(const Fields *fields, const char *path);
const char *digits_field(const Fields *fields, const char *path);
uint64_t number_field(const Fields *fields, const char *path);
const json_t *list_field(const Fields *fields, const char *path);
