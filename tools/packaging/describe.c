// Usage: describe man|bash|zsh
// Writes the man page, or a shell's completion, from the command's own tables.
#include "tm/shipped.h"
#include "tmc/cli/command.h"

#include <stdio.h>

#define EACH_COMMAND(name) for (const Command *const *name = commands; *name; name++)
#define EACH_OPTION(name, command)                                                                 \
  for (const OptionInfo *name = option_table; name < option_table + OPTION_COUNT; name++)          \
    if (command_takes(command, (Option)(name - option_table)))

static const char *spaced(Arena *arena, Strings words) {
  return join(arena, words.items, words.count, " ");
}

// The values that the option can take, between spaces; NULL if they are not a fixed set.
static const char *choices_of(Arena *arena, const OptionInfo *option) {
  if (option == &option_table[OPTION_LIKE]) return spaced(arena, shipped_names(arena));
  if (!option->argument || !strchr(option->argument, '|')) return NULL;
  return spaced(arena, split(arena, option->argument, "|"));
}

static bool takes_spec(const Command *command) { return strstr(command->operands, "SPEC"); }

// Each pair in `escapes` is a character and what stands for it, and NULL ends them.
static const char *escaped(Arena *arena, const char *text, const char *const *escapes) {
  Text out = {.arena = arena};
  for (; *text; text += utf8_width(text)) {
    const char *const *escape = escapes;
    while (*escape && !starts_with(text, *escape)) escape += 2;
    text_add_bytes(&out, *escape ? escape[1] : text,
                   *escape ? strlen(escape[1]) : utf8_width(text));
  }
  return text_string(&out);
}

// ---- The man page

static const char *roff(Arena *arena, const char *text) {
  static const char *const escapes[] = {"\\", "\\e",   "-", "\\-",   "'", "\\(aq", "`", "\\(ga",
                                        "^",  "\\(ha", "λ", "\\(*l", "β", "\\(*b", NULL};
  return escaped(arena, text, escapes);
}

static void write_man_command(Text *out, const Command *command) {
  Arena *arena = out->arena;
  text_format(out, ".SS tmc %s %s\n%s\n", command->name, roff(arena, command->operands),
              roff(arena, command->details));
  EACH_OPTION (option, command) {
    text_add(out, ".TP\n");
    if (option->letter) text_format(out, "\\fB\\-%c\\fR, ", option->letter);
    text_format(out, "\\fB\\-\\-%s\\fR \\fI%s\\fR\n%s\n", roff(arena, option->name),
                option_placeholder(option), roff(arena, option_description(arena, option)));
  }
  text_format(out, ".PP\nExamples:\n.IP\n.EX\n%s\n.EE\n", roff(arena, command->examples));
}

static void write_man(Text *out) {
  Arena *arena = out->arena;
  Strings names = shipped_names(arena);
  text_add(out, ".TH TMC 1 \"\" \"tmc " TMC_VERSION "\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n"
                ".SH NAME\ntmc \\- compile Turing machines to the lambda calculus\n"
                ".SH SYNOPSIS\n.B tmc\n.I COMMAND\n.RI [ OPTIONS ]\n.br\n.B tmc \\-\\-version\n");
  text_format(out, ".SH DESCRIPTION\n%s\n.PP\n%s %s.\n.SH COMMANDS\n", roff(arena, OVERVIEW),
              roff(arena, SPEC_HELP), roff(arena, join(arena, names.items, names.count, ", ")));
  EACH_COMMAND (command) write_man_command(out, *command);
  text_add(out, ".SH EXIT STATUS\n" EXIT_CODES "\n"
                ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf not empty, messages have no colour.\n"
                ".SH FILES\nUnder the prefix that tmc is installed in:\n"
                ".TP\n.I share/doc/tmc\nThe manual. Start with README.md.\n"
                ".TP\n.I share/tmc\nThe shipped machines, the routines and the JSON Schema.\n");
}

// ---- Completion

static void write_bash_command(Text *out, const Command *command) {
  Arena *arena = out->arena;
  text_format(out, "  %s)\n    case $previous in\n", command->name);
  Strings flags = {0};
  EACH_OPTION (option, command) {
    PUSH(arena, flags, format(arena, "--%s", option->name));
    const char *choices = choices_of(arena, option);
    if (option->argument)
      text_format(out, "    --%s%s) words='%s' ;;\n", option->name,
                  option->letter ? format(arena, " | -%c", option->letter) : "",
                  choices ? choices : "");
  }
  text_format(out, "    *)\n      [[ $current != -* ]] || words='%s'\n", spaced(arena, flags));
  if (takes_spec(command))
    text_add(out, "      [[ $current == -* ]] || words=$machines with_files=1\n");
  text_add(out, "      ;;\n    esac\n    ;;\n");
}

static void write_bash(Text *out) {
  Arena *arena = out->arena;
  Strings names = {0};
  EACH_COMMAND (command) PUSH(arena, names, (*command)->name);
  text_format(out,
              "# shellcheck shell=bash\n_tmc() {\n"
              "  local current=$2 previous=$3 words='' with_files='' machines='%s'\n"
              "  # Bash makes three words of --option=value, unless the user has told it not to.\n"
              "  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
              "  [[ $current != = ]] || current=''\n"
              "  local prefix=''\n"
              "  [[ $current != --*=* ]] || previous=${current%%%%=*} prefix=$previous= "
              "current=${current#*=}\n"
              "  ((COMP_CWORD > 1)) || words='%s --help --version'\n"
              "  ((COMP_CWORD == 1)) || case ${COMP_WORDS[1]} in\n",
              spaced(arena, shipped_names(arena)), spaced(arena, names));
  EACH_COMMAND (command) write_bash_command(out, *command);
  text_add(out, "  esac\n  COMPREPLY=()\n  local line\n"
                "  while IFS= read -r line; do COMPREPLY+=(\"$line\"); done < <(\n"
                "    compgen -P \"$prefix\" -W \"$words\" -- \"$current\"\n"
                "    [[ -z $with_files ]] || compgen -f -- \"$current\"\n  )\n}\n"
                "complete -o default -o filenames -F _tmc tmc\n");
}

static const char *zsh_quoted(Arena *arena, const char *text) {
  static const char *const escapes[] = {"'", "'\\''", "[", "\\[", "]", "\\]", ":", "\\:", NULL};
  return escaped(arena, text, escapes);
}

static void write_zsh_command(Text *out, const Command *command) {
  Arena *arena = out->arena;
  text_format(out, "%s) _arguments \\\n", command->name);
  EACH_OPTION (option, command) {
    const char *choices = choices_of(arena, option), *value = option_placeholder(option);
    const char *action = choices                ? format(arena, "(%s)", choices)
                         : equal(value, "FILE") ? "_files"
                         : equal(value, "DIR")  ? "_files -/"
                                                : " ";
    const char *flag = format(arena, "--%s%s", option->name, *value ? "=" : "");
    text_format(out, "  '*'%s'[%s]%s' \\\n",
                option->letter ? format(arena, "{-%c,%s}", option->letter, flag) : flag,
                zsh_quoted(arena, option->help),
                *value ? format(arena, ":%s:%s", value, action) : "");
  }
  if (takes_spec(command))
    text_add(out, "  '*:spec:{compadd -a machines; _files}' ;;\n");
  else
    text_add(out, "  '*:file:_files' ;;\n");
}

static void write_zsh(Text *out) {
  Arena *arena = out->arena;
  text_format(out, "#compdef tmc\nlocal -a machines=(%s) subcommands=(\n",
              spaced(arena, shipped_names(arena)));
  EACH_COMMAND (command)
    text_format(out, "  '%s:%s'\n", (*command)->name, zsh_quoted(arena, (*command)->summary));
  text_add(out, ")\nif ((CURRENT == 2)); then\n  _describe command subcommands\n  return\nfi\n"
                "shift words\n((CURRENT--))\ncase $words[1] in\n");
  EACH_COMMAND (command) write_zsh_command(out, *command);
  text_add(out, "esac\n");
}

int main(int argc, char **argv) {
  Text out = {.arena = arena_root(SIZE_MAX / 2)};
  if (argc != 2 || !out.arena) return 1;
  (equal(argv[1], "man") ? write_man : equal(argv[1], "bash") ? write_bash : write_zsh)(&out);
  bool written = fputs(text_string(&out), stdout) != EOF && !fflush(stdout);
  arena_free(out.arena);
  return !written;
}
