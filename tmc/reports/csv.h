// Comma-separated values, by RFC 4180.
#pragma once

#include "support/text.h"

// One field, and the comma after it.
void add_csv_text(Text *out, const char *text);
