#include "tmc/cli/options.h"

#include "support/diagnostic.h"

#include <ctype.h>
#include <getopt.h>

#define OPTION_INFO(enumerator, name, letter, argument, help) {name, letter, argument, help},
const OptionInfo option_table[OPTION_COUNT] = {OPTIONS(OPTION_INFO)};

enum { FIRST_LONG_OPTION = 256, OPERAND = 1 };

void usage_error(const Invocation *invocation, const char *pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  diagnose(arena_context(invocation->arena), SEVERITY_ERROR, NOWHERE, pattern, arguments);
  va_end(arguments);
  note_at(invocation->arena, NOWHERE, "`tmc %s%s--help` shows the usage", invocation->command,
          *invocation->command ? " " : "");
  abandon(arena_context(invocation->arena), STATUS_BAD_INPUT);
}

void refuse_together(const Invocation *invocation, Option a, Option b) {
  if (option_given(invocation, a) && option_given(invocation, b))
    usage_error(invocation, "--%s and --%s cannot be used together", option_table[a].name,
                option_table[b].name);
}

static _Noreturn void unknown_option(const Invocation *invocation, OptionSet taken,
                                     const char *typed) {
  Arena *arena = invocation->arena;
  typed = copy_string(arena, typed, strcspn(typed, "="));
  Strings names = {0};
  for (Option i = 0; i < OPTION_COUNT; i++)
    if (taken >> i & 1) PUSH(arena, names, format(arena, "--%s", option_table[i].name));
  EACH (name, names)
    if (equal(*name, typed)) usage_error(invocation, "%s takes no value", typed);
  usage_error(invocation, "`tmc %s` has no option %s%s", invocation->command, typed,
              starts_with(typed, "--") ? suggestion(arena, typed, names.items, names.count)
                                       : "; put -- before a word that starts with -");
}

void parse_options(Invocation *invocation, OptionSet taken, int argc, char **argv) {
  Arena *arena = invocation->arena;
  struct option long_options[OPTION_COUNT + 1] = {{0}};
  Text letters = {.arena = arena};
  text_add(&letters, "-:");
  for (int i = 0, count = 0; i < OPTION_COUNT; i++) {
    const OptionInfo *info = &option_table[i];
    if (!(taken >> i & 1)) continue;
    long_options[count++] = (struct option){
        info->name, info->argument ? required_argument : no_argument, NULL, FIRST_LONG_OPTION + i};
    if (info->letter) text_format(&letters, info->argument ? "%c:" : "%c", info->letter);
  }
  opterr = 0;
  for (int at = 1, found;
       (found = getopt_long(argc, argv, letters.items, long_options, NULL)) != -1; at = optind) {
    if (found == OPERAND) {
      PUSH(arena, invocation->operands, optarg);
      continue;
    }
    if (found == ':') usage_error(invocation, "%s needs a value", argv[at]);
    int option = found - FIRST_LONG_OPTION;
    for (int i = 0; i < OPTION_COUNT; i++)
      if (option_table[i].letter == found) option = i;
    // An abbreviation that works today could become ambiguous in a later release.
    bool abbreviated =
        found >= FIRST_LONG_OPTION && !starts_with(argv[at] + 2, option_table[option].name);
    if (option < 0 || abbreviated) unknown_option(invocation, taken, argv[at]);
    PUSH(arena, invocation->values[option], optarg ? optarg : "");
  }
  while (optind < argc) PUSH(arena, invocation->operands, argv[optind++]);
}

const char *option_text(const Invocation *invocation, Option option) {
  return option_given(invocation, option) ? TOP(invocation->values[option]) : NULL;
}

// Reads digits, which "_" or "," may group, and then an optional power of ten: 10,000 or 1e9.
static const char *scan_number(const char *text, uint64_t *value) {
  if (!isdigit((uint8_t)*text)) return NULL;
  for (*value = 0; isdigit((uint8_t)*text); text++) {
    if (__builtin_mul_overflow(*value, 10, value) ||
        __builtin_add_overflow(*value, *text - '0', value))
      return NULL;
    if ((text[1] == '_' || text[1] == ',') && strspn(text + 2, "0123456789") == 3) text++;
  }
  if (*text != 'e' || !isdigit((uint8_t)text[1])) return text;
  unsigned exponent = 0;
  for (text++; isdigit((uint8_t)*text) && exponent < 100; text++)
    exponent = exponent * 10 + (unsigned)(*text - '0');
  while (exponent--)
    if (__builtin_mul_overflow(*value, 10, value)) return NULL;
  return text;
}

uint64_t parse_number(const Invocation *invocation, Option option, const char *text) {
  uint64_t value = 0;
  const char *rest = scan_number(text, &value);
  if (!rest || *rest)
    usage_error(invocation, "--%s needs a whole number below 2^64, not '%s'",
                option_table[option].name, text);
  return value;
}

uint64_t option_number(const Invocation *invocation, Option option, uint64_t otherwise) {
  return option_given(invocation, option)
             ? parse_number(invocation, option, option_text(invocation, option))
             : otherwise;
}

size_t option_bytes(const Invocation *invocation, Option option, size_t otherwise) {
  static const char units[] = "KMG";
  const char *text = option_text(invocation, option);
  if (!text) return otherwise;
  uint64_t value = 0;
  const char *rest = scan_number(text, &value),
             *unit = rest && *rest ? strchr(units, toupper((uint8_t)*rest)) : NULL;
  if (!unit || (rest[1] && !equal(rest + 1, "B") && !equal(rest + 1, "iB")) || value >> 32)
    usage_error(invocation, "--%s needs a size with a unit, such as 512M or 8G, not '%s'",
                option_table[option].name, text);
  return value << 10 * (unit - units + 1);
}

Strings option_list(const Invocation *invocation, Option option) {
  Strings values = {0};
  EACH (given, invocation->values[option])
    EACH (value, split(invocation->arena, *given, ",")) PUSH(invocation->arena, values, *value);
  return values;
}

size_t parse_choice(const Invocation *invocation, Option option, const char *text) {
  Arena *arena = invocation->arena;
  Strings choices = split(arena, option_table[option].argument, "|");
  for (size_t i = 0; i < choices.count; i++)
    if (equal(text, choices.items[i])) return i;
  usage_error(invocation, "--%s cannot be '%s'; the choices are %s%s", option_table[option].name,
              text, join(arena, choices.items, choices.count, ", "),
              suggestion(arena, text, choices.items, choices.count));
}

size_t option_choice(const Invocation *invocation, Option option) {
  return option_given(invocation, option)
             ? parse_choice(invocation, option, option_text(invocation, option))
             : 0;
}
