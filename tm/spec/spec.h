// Reads tmc's own YAML format, which docs/yaml.md describes.
#pragma once

#include "tm/machine.h"
#include "tm/yaml_tree.h"

// Routine files are read from `folders` and below, and from nowhere else.
Machine *spec_read(Arena *arena, const Source *source, const Node *root, Strings folders);
