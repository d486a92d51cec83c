// One finished run of a sweep. It is a JSON object, in memory as in a result file, so that fresh
// runs and stored ones take the same path to the reports. docs/measuring.md gives the fields.
#pragma once

#include "analysis/measurement/scout.h"
#include "analysis/verification/run_json.h"
#include "support/source.h"

#define RESULT_FORMAT 1

// What the words of a series come from.
typedef enum { WORDS_FAMILY, WORDS_FILE, WORDS_WORST_CASE, WORDS_KINDS } WordsKind;

// All that decides a run's figures, besides the machine and the size.
typedef struct {
  WordsKind kind;
  const char *name;    // of the family or the file
  const char *pattern; // of a family; otherwise ""
  uint64_t seed;       // likewise; otherwise 0
  const char *encoding, *machine, *address_spaces;
} Setup;

typedef VECTOR(Setup) Setups;

typedef struct {
  json_t *json;
  Place place; // in a result file
  const char *spec_hash, *spec_name, *spec_file;
  Setup setup;
  uint64_t size;         // n in a family, the line in a file, the length for a worst case
  const char *word_hash; // of a word from a file; otherwise ""
  const char *max_steps, *result;
  bool agree, halted, has_bound, within_bound;
  uint64_t length, input_read;
  // As digits, since they may be of any size. A measure that does not apply is "".
  const char *steps, *cells, *beta, *closures, *bits, *bound_closures, *bound_bits;
  const char *tape_steps, *tape_cells; // of the machine made from the term
  Scoutings scoutings;                 // that its line of a result file also held
} Record;

typedef VECTOR(Record) Records;

// What a report may follow along a series.
typedef enum {
  QUANTITY_CELLS,
  QUANTITY_BITS,
  QUANTITY_TAPE_CELLS,
  QUANTITY_STEPS,
  QUANTITY_BETA,
  QUANTITY_TAPE_STEPS,
  QUANTITY_CLOSURES,
} Quantity;

static inline const char *record_digits(const Record *record, Quantity quantity) {
  return (const char *[]){record->cells, record->bits,       record->tape_cells, record->steps,
                          record->beta,  record->tape_steps, record->closures}[quantity];
}

// Takes over the object. Fails, at `place`, if it is not a record.
Record record_from_json(Arena *arena, json_t *json, Place place);

// Adds the sweep's own fields to a run's object, as described by the rest of `record`.
json_t *record_to_json(Arena *arena, const Record *record, json_t *run);

// Equal for the runs of one series; and equal for the same run.
const char *setup_key(Arena *arena, const Setup *setup);
const char *record_key(Arena *arena, const Record *record);

// Those of the series that the records belong to.
Setups setups_of(Arena *arena, Records records);

double digits_log2(const char *digits);
