// Runs K-- on its tree, with no SM5 in sight.
#pragma once

#include "companions/sm5/console.h"
#include "companions/sm5/k_syntax.h"

typedef struct KInterpreter KInterpreter;

KInterpreter *k_start(Arena *arena, const KNode *program, Console *console);
// Runs until it pauses, or has made `max_steps` in all. A step starts or resumes one rule.
Pause k_continue(KInterpreter *interpreter, uint64_t max_steps);
