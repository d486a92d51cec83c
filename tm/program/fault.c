// The words for each cause of a program's fault.
#include "tm/program/syntax.h"

static const struct {
  const char *label, *text;
} causes[] = {
    [FAULT_NONE] = {"none", "none"},
    [FAULT_OVERFLOW] = {"overflow", "integer overflow"},
    [FAULT_INDEX] = {"index", "index out of range"},
    [FAULT_DIVISION] = {"division", "division by zero"},
    [FAULT_NO_RETURN] = {"end", "end without return"},
    [FAULT_UNASSIGNED] = {"unassigned", "variable read before it is assigned"},
    [FAULT_NO_DIGIT] = {"digit", "int() of a character that is no digit"},
    [FAULT_NO_STEP] = {"step", "range() with a step of zero"},
    [FAULT_NO_CHOICE] = {"choice", "a choice among fewer than one"},
    [FAULT_OUTPUT] = {"output", "output of a character that is not in the alphabet"},
};

const char *cause_text(Cause cause) { return causes[cause].text; }
const char *cause_label(Cause cause) { return causes[cause].label; }
