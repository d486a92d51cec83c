#include "tmc/reports/sweep.h"

#include "tmc/reports/csv.h"

#include <inttypes.h>

static bool some_series_has_tapes(const Analysis *analysis) {
  EACH (series, analysis->series)
    if (has_tapes(series)) return true;
  return false;
}

void write_sweep_csv(Text *out, const Analysis *analysis) {
  bool with_tapes = some_series_has_tapes(analysis);
  text_format(out,
              "spec,words,encoding,machine,address_spaces,result,size,input_length,steps,cells,"
              "beta,peak_closures,peak_bits,bound_closures,bound_bits,agree%s\n",
              with_tapes ? ",tape_steps,tape_cells" : "");
  EACH (series, analysis->series) {
    EACH (record, series->records) {
      const Setup *setup = &series->setup;
      const char *texts[] = {record->spec_name, setup->name,           setup->encoding,
                             setup->machine,    setup->address_spaces, record->result};
      for (size_t i = 0; i < LENGTH(texts); i++) add_csv_text(out, texts[i]);
      text_format(out, "%" PRIu64 ",%" PRIu64 ",%s,%s,%s,%s,%s,%s,%s,%s", record->size,
                  record->length, record->steps, record->cells, record->beta, record->closures,
                  record->bits, record->bound_closures, record->bound_bits,
                  record->agree ? "true" : "false");
      if (with_tapes) text_format(out, ",%s,%s", record->tape_steps, record->tape_cells);
      text_add(out, "\n");
    }
  }
}
