// What --help prints, for tmc as a whole and for one command.
#include "tm/shipped.h"
#include "tmc/cli/command.h"

#define COMMAND_ADDRESS(name) &name##_command,
const Command *const commands[] = {COMMANDS(WITHOUT_GROUP, COMMAND_ADDRESS) NULL};

enum { LINE_WIDTH = 80, SUMMARY_COLUMN = 16, HELP_COLUMN = 26 };

// Continues from `column`, and indents the following lines to it.
static void write_wrapped(Text *out, const char *text, size_t column) {
  size_t used = column;
  EACH (word, split(out->arena, text, " ")) {
    if (used > column && used + 1 + utf8_length(*word) > LINE_WIDTH) {
      text_format(out, "\n%*s", (int)column, "");
      used = column;
    }
    text_format(out, used > column ? " %s" : "%s", *word);
    used += utf8_length(*word) + (used > column);
  }
  text_add(out, "\n");
}

static void write_summary(Text *out, const Command *command) {
  text_format(out, "  %-*s", SUMMARY_COLUMN - 2, command->name);
  write_wrapped(out, command->summary, SUMMARY_COLUMN);
}

#define WRITE_GROUP(title) text_add(out, "\n" title ":\n");
#define WRITE_SUMMARY(name) write_summary(out, &name##_command);

void write_overview(Text *out) {
  Arena *arena = out->arena;
  write_wrapped(out, OVERVIEW, 0);
  text_add(out, "\nUsage: tmc COMMAND [OPTIONS]\n");
  COMMANDS(WRITE_GROUP, WRITE_SUMMARY)
  text_add(out, "\n" SPEC_HELP "\n  ");
  Strings names = shipped_names(arena);
  write_wrapped(out, join(arena, names.items, names.count, ", "), 2);
  text_add(out, "\n`tmc COMMAND --help` gives a command's options and examples.\n"
                "Exit codes: " EXIT_CODES "\n");
}

const char *option_placeholder(const OptionInfo *option) {
  return !option->argument ? "" : strchr(option->argument, '|') ? "NAME" : option->argument;
}

const char *option_description(Arena *arena, const OptionInfo *option) {
  Strings choices = split(arena, option->argument ? option->argument : "", "|");
  if (choices.count == 1) return option->help;
  return format(arena, "%s: %s (default), %s", option->help, choices.items[0],
                join(arena, choices.items + 1, choices.count - 1, ", "));
}

static void write_option(Text *out, const OptionInfo *option) {
  Arena *arena = out->arena;
  const char *letter = option->letter ? format(arena, "-%c, ", option->letter) : "";
  const char *usage =
      format(arena, "  %s--%s %s", letter, option->name, option_placeholder(option));
  bool fits = strlen(usage) < HELP_COLUMN;
  if (!fits) text_format(out, "%s\n", usage);
  text_format(out, "%-*s", HELP_COLUMN, fits ? usage : "");
  write_wrapped(out, option_description(arena, option), HELP_COLUMN);
}

void write_help(Text *out, const Command *command) {
  text_format(out, "Usage: tmc %s %s [OPTIONS]\n\n", command->name, command->operands);
  write_wrapped(out, command->details, 0);
  text_add(out, "\nOptions:\n");
  for (Option i = 0; i < OPTION_COUNT; i++)
    if (command_takes(command, i)) write_option(out, &option_table[i]);
  text_add(out, "\nExamples:\n");
  EACH (example, split(out->arena, command->examples, "\n")) text_format(out, "  %s\n", *example);
}
