#include "tm/spec/write.h"

#include "support/limits.h"
#include "tm/program/family.h"
#include "tm/word.h"

#include <yaml.h>

typedef struct {
  Arena *scratch;
  const Machine *machine;
  yaml_emitter_t emitter;
  yaml_event_t event;
} Writer;

// The events are well formed, so only memory can fail.
static void emit(Writer *writer, int initialised) {
  if (!initialised || !yaml_emitter_emit(&writer->emitter, &writer->event))
    arena_out_of_memory(writer->scratch);
}

static void scalar(Writer *writer, const char *text) {
  bool simple =
      *text && *text != '-' &&
      !text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.^$/")];
  emit(writer, yaml_scalar_event_initialize(
                   &writer->event, NULL, NULL, (const yaml_char_t *)text, -1, 1, 1,
                   simple ? YAML_PLAIN_SCALAR_STYLE : YAML_SINGLE_QUOTED_SCALAR_STYLE));
}

static void open_map(Writer *writer, bool flow) {
  emit(writer, yaml_mapping_start_event_initialize(&writer->event, NULL, NULL, 1,
                                                   flow ? YAML_FLOW_MAPPING_STYLE
                                                        : YAML_BLOCK_MAPPING_STYLE));
}

static void open_list(Writer *writer, bool flow) {
  emit(writer, yaml_sequence_start_event_initialize(&writer->event, NULL, NULL, 1,
                                                    flow ? YAML_FLOW_SEQUENCE_STYLE
                                                         : YAML_BLOCK_SEQUENCE_STYLE));
}

static void close_map(Writer *writer) {
  emit(writer, yaml_mapping_end_event_initialize(&writer->event));
}

static void close_list(Writer *writer) {
  emit(writer, yaml_sequence_end_event_initialize(&writer->event));
}

static void entry(Writer *writer, const char *key, const char *value, const char *usual) {
  if (!value || (usual && equal(value, usual))) return;
  scalar(writer, key);
  scalar(writer, value);
}

static void list_entry(Writer *writer, const char *key, const char *const *items, size_t count) {
  scalar(writer, key);
  open_list(writer, true);
  for (size_t i = 0; i < count; i++) scalar(writer, items[i]);
  close_list(writer);
}

// No names means no entry.
static void symbols_entry(Writer *writer, const char *key, Strings names) {
  if (names.count == 1) entry(writer, key, names.items[0], NULL);
  if (names.count > 1) list_entry(writer, key, names.items, names.count);
}

static void tapes_entry(Writer *writer, const char *key, const Strings *per_tape) {
  const Machine *machine = writer->machine;
  size_t named = 0;
  for (size_t i = 0; i < machine->tapes.count; i++) named += per_tape[i].count;
  if (!named || machine->tapes.count == 1) {
    symbols_entry(writer, key, per_tape[0]);
    return;
  }
  scalar(writer, key);
  open_map(writer, true);
  for (size_t i = 0; i < machine->tapes.count; i++)
    symbols_entry(writer, machine->tapes.items[i], per_tape[i]);
  close_map(writer);
}

static void write_action(Writer *writer, const Action *action, size_t state) {
  const Machine *machine = writer->machine;
  Strings writes[MAX_TAPES] = {{0}}, moves[MAX_TAPES] = {{0}}, output = {0};
  for (size_t i = 0; i < action->output.length; i++)
    PUSH(writer->scratch, output, machine->output.names.items[action->output.symbols[i]]);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    TapeAction tape = action->tapes[i];
    if (tape.write != NO_SYMBOL)
      PUSH(writer->scratch, writes[i], machine->work.names.items[tape.write]);
    if (tape.move != MOVE_STAY) PUSH(writer->scratch, moves[i], move_name(tape.move));
  }
  tapes_entry(writer, "write", writes);
  entry(writer, "input-head", move_name(action->input_move), "stay");
  tapes_entry(writer, "work-head", moves);
  symbols_entry(writer, "output", output);
  entry(writer, "next", machine->states.items[action->next].name,
        machine->states.items[state].name);
}

static void write_choices(Writer *writer, const Rule *rule) {
  bool guesses = writer->machine->branching == GUESSES;
  scalar(writer, guesses ? "guess" : "choose");
  open_list(writer, true);
  EACH_ACTION (action, rule) {
    open_map(writer, true);
    entry(writer, "p", guesses ? NULL : action->weight, NULL);
    write_action(writer, action, rule->state);
    close_map(writer);
  }
  close_list(writer);
}

// An imported rule may read "not x" where there is nothing else. A spec cannot say so, and need
// not.
static bool can_match(Writer *writer, const Rule *rule) {
  for (size_t head = 0; head <= writer->machine->tapes.count; head++) {
    SymbolSet set = rule_reads(writer->machine, rule, head);
    if (set && !memchr(set, true, head_alphabet(writer->machine, head)->names.count)) return false;
  }
  return true;
}

static void write_rule(Writer *writer, const Rule *rule) {
  const Machine *machine = writer->machine;
  if (!can_match(writer, rule)) return;
  Strings reads[MAX_TAPES] = {{0}};
  for (size_t i = 0; i < machine->tapes.count; i++)
    reads[i] = set_names(writer->scratch, &machine->work, rule->work[i]);
  open_map(writer, true);
  symbols_entry(writer, "input", rule_input_names(writer->scratch, machine, rule));
  tapes_entry(writer, "work", reads);
  if (rule->action.weight)
    write_choices(writer, rule);
  else
    write_action(writer, &rule->action, rule->state);
  close_map(writer);
}

static void write_header(Writer *writer) {
  const Machine *machine = writer->machine;
  const char *const *markers = machine->input.names.items + left_marker(machine);
  entry(writer, "format", "1", NULL);
  entry(writer, "name", machine->name, NULL);
  entry(writer, "description", machine->description, NULL);
  list_entry(writer, "input-alphabet", machine->input.names.items, letter_count(machine));
  list_entry(writer, "work-alphabet", machine->work.names.items, blank_symbol(machine));
  if (machine->has_output)
    list_entry(writer, "output-alphabet", machine->output.names.items, machine->output.names.count);
  if (!equal(markers[0], "^") || !equal(markers[1], "$")) list_entry(writer, "markers", markers, 2);
  entry(writer, "blank", machine->work.names.items[blank_symbol(machine)], "_");
  if (machine->tapes.count > 1)
    list_entry(writer, "tapes", machine->tapes.items, machine->tapes.count);
  entry(writer, "input", word_text(writer->scratch, machine, machine->default_word), "");
  entry(writer, "max-steps",
        format(writer->scratch, "%llu", (unsigned long long)machine->default_max_steps), "0");
  entry(writer, "start", machine->states.items[machine->start].name, NULL);
  entry(writer, "accept", machine->states.items[accept_state(machine)].name, "accept");
  entry(writer, "reject", machine->states.items[reject_state(machine)].name, "reject");
}

static void write_states(Writer *writer) {
  const Machine *machine = writer->machine;
  scalar(writer, "states");
  open_map(writer, false);
  for (size_t state = 0; state < accept_state(machine); state++) {
    scalar(writer, machine->states.items[state].name);
    open_list(writer, false);
    EACH (rule, machine->states.items[state].rules) write_rule(writer, rule);
    close_list(writer);
  }
  close_map(writer);
}

static void write_examples(Writer *writer) {
  if (!writer->machine->examples.count) return;
  Strings words[2] = {{0}};
  EACH (example, writer->machine->examples)
    if (!example->output)
      PUSH(writer->scratch, words[example->accepted],
           word_text(writer->scratch, writer->machine, example->word));
  scalar(writer, "examples");
  open_map(writer, false);
  list_entry(writer, "accept", words[true].items, words[true].count);
  list_entry(writer, "reject", words[false].items, words[false].count);
  if (writer->machine->has_output) {
    scalar(writer, "output");
    open_map(writer, true);
    EACH (example, writer->machine->examples)
      entry(writer, word_text(writer->scratch, writer->machine, example->word), example->output,
            NULL);
    close_map(writer);
  }
  close_map(writer);
}

static void write_family(Writer *writer, const Family *family) {
  if (!starts_with(family->pattern, PROGRAM_MARK)) {
    entry(writer, family->name, family->pattern, NULL);
    return;
  }
  const char *program = family->pattern + strlen(PROGRAM_MARK);
  scalar(writer, family->name);
  open_map(writer, false);
  scalar(writer, "program");
  emit(writer,
       yaml_scalar_event_initialize(&writer->event, NULL, NULL, (const yaml_char_t *)program, -1, 1,
                                    1, YAML_LITERAL_SCALAR_STYLE));
  close_map(writer);
}

static void write_families(Writer *writer) {
  if (!writer->machine->families.count) return;
  scalar(writer, "families");
  open_map(writer, false);
  EACH (family, writer->machine->families) write_family(writer, family);
  close_map(writer);
}

static int add_output(void *text, unsigned char *bytes, size_t length) {
  text_add_bytes(text, (const char *)bytes, length);
  return 1;
}

static void delete_emitter(void *emitter) { yaml_emitter_delete(emitter); }

void spec_write(Text *out, const Machine *machine) {
  Arena *scratch = arena_child(out->arena);
  Writer *writer = NEW(scratch, Writer);
  *writer = (Writer){.scratch = scratch, .machine = machine};
  arena_on_free(scratch, delete_emitter, &writer->emitter);
  if (!yaml_emitter_initialize(&writer->emitter)) arena_out_of_memory(scratch);
  yaml_emitter_set_output(&writer->emitter, add_output, out);
  yaml_emitter_set_unicode(&writer->emitter, 1);
  yaml_emitter_set_width(&writer->emitter, -1);
  emit(writer, yaml_stream_start_event_initialize(&writer->event, YAML_UTF8_ENCODING));
  emit(writer, yaml_document_start_event_initialize(&writer->event, NULL, NULL, NULL, 1));
  open_map(writer, false);
  write_header(writer);
  write_states(writer);
  write_examples(writer);
  write_families(writer);
  close_map(writer);
  emit(writer, yaml_document_end_event_initialize(&writer->event, 1));
  emit(writer, yaml_stream_end_event_initialize(&writer->event));
  arena_free(scratch);
}
