// Rewrites a classic machine without what a log-sensitive one lacks: variables, which become part
// of the state, and long moves, which become several.
#pragma once

#include "tm/import/classic.h"

// `symbols` are all that a tape can hold. A machine with neither is returned as it is.
Classic *expand_classic(Classic *classic, Strings symbols);
