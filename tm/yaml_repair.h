// Some YAML that other readers take, libyaml refuses. This respells it, and never inside quoted
// text.
#pragma once

#include "support/source.h"
#include "support/text.h"

// Tabs on a line that has no content, and a key that ends a flow map with no space, as in `{R:}`.
// With `tabs_after_indent`, also tabs between a line's spaces and its content.
Text yaml_repaired(Arena *arena, const Source *source, bool tabs_after_indent);
