// Reads a normal form as data. One term can have several readings: λx y. y is false, and zero.
#pragma once

#include "lambda/term.h"

typedef struct {
  const char
      *kind; // "boolean", "church_numeral", "scott_numeral", "church_string" or "scott_string"
  const char *text; // "true", "3", or a string's symbols by their positions from 0, as in "0110"
  bool is_up_to_eta;
} Reading;

typedef VECTOR(Reading) Readings;

// If it is a Church numeral, it stands for one with `omitted` more applications.
Readings term_readings(Arena *arena, const Term *normal_form, uint64_t omitted);
