// Which states of a classic machine accept: by the options, the format, and the states' names.
#pragma once

#include "tm/import/classic.h"

void settle_acceptance(Classic *classic);
