// The reads, writes and moves of JFLAP's <transition>.
#pragma once

#include "tm/import/jflap/drawing.h"
#include "tm/import/jflap/xml_tree.h"

#define JFLAP_BLANK "□"

// Adds one rule, or one for each symbol of a list. `where` is the state that it leaves.
void read_transition(Drawing *drawing, const Element *transition, size_t next, ClassicRules *rules,
                     const char *where);

// 0 unless the text is all digits.
size_t small_number(const char *text);
