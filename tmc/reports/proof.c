#include "tmc/reports/proof.h"

#include "tm/word.h"
#include "tmc/reports/table.h"

static const char *work_name(const Machine *machine, Symbol symbol) {
  return symbol == NO_SYMBOL ? NULL : machine->work.names.items[symbol];
}

static void write_place(Text *out, const Machine *machine, const Proof *proof) {
  Arena *arena = out->arena;
  const State *state = &machine->states.items[proof->state];
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "state",
            format(arena, "%s%s", abbreviate(arena, state->name, 60), state_origin(arena, state)));
  TABLE_ROW(&table, "input", machine->input.names.items[proof->input]);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    const char *name = work_name(machine, proof->work[i]);
    TABLE_ROW(&table, format(arena, "tape %s", machine->tapes.items[i]),
              name ? name : "any symbol");
  }
  text_add(out, "The proof stops here:\n");
  table_write(out, &table, "  ");
  EACH (name, proof->missing)
    text_format(out, "Nothing in the term could be shown to behave as `%s`.\n", *name);
  text_add(out, "\n");
}

void write_proof(Text *out, const Encoding *encoding, const Proof *proof, const char *folder) {
  Arena *arena = out->arena;
  const Machine *machine = encoding->machine;
  text_format(out, "%s: %s, %s, %s encoding\n\n", abbreviate(arena, machine->name, 60),
              counted(arena, machine->states.count, "state"),
              counted(arena, machine->tapes.count, "work tape"), encoding_names[encoding->kind]);
  if (proof->status != STATUS_OK) {
    if (proof->has_place) write_place(out, machine, proof);
    text_format(out,
                "Not proved: %s.\nThat does not show the term to be wrong; `tmc verify` looks for "
                "a fault.\n",
                proof->reason);
    return;
  }
  text_format(
      out,
      "Proved, for every word over this alphabet: %s\n"
      "  - if the machine halts, the term reduces in Λ_det to its verdict;\n"
      "  - if it does not halt, the term diverges.\n"
      "Coq %s accepts the proof, which rests on no axiom. It says nothing of time or space.\n",
      symbols_listed(arena, &machine->input, letter_count(machine)), proof->coq_version);
  if (folder) text_format(out, "`make -C %s` checks it again, without tmc.\n", folder);
}

static json_t *json_of_place(const Machine *machine, const Proof *proof) {
  if (!proof->has_place) return json_null();
  json_t *work = json_object(), *missing = json_array();
  for (size_t i = 0; i < machine->tapes.count; i++)
    json_object_set_new(work, machine->tapes.items[i],
                        json_pack("s?", work_name(machine, proof->work[i])));
  EACH (name, proof->missing) json_array_append_new(missing, json_string(*name));
  return json_pack("{ss ss so so}", "state", machine->states.items[proof->state].name, "input",
                   machine->input.names.items[proof->input], "work", work, "missing", missing);
}

json_t *json_of_proof(const Encoding *encoding, const Proof *proof) {
  return json_pack("{sb ss ss? ss? so}", "proved", proof->status == STATUS_OK, "encoding",
                   encoding_names[encoding->kind], "coq", proof->coq_version, "reason",
                   proof->reason, "stops_at", json_of_place(encoding->machine, proof));
}
