// Runs Coq in a temporary folder, with the general part of the proof at hand.
#pragma once

#include "analysis/proof/sources.h"
#include "support/process.h"

// Is told what Coq is at, several times a second. It may be zeroed.
typedef struct {
  void (*show)(void *data, const char *file, const char *output);
  void *data;
} CoqWatcher;

typedef struct {
  Arena *arena;
  CoqWatcher watcher;
  const char *version;
  const char *folder;  // is removed with the arena
  const char *library; // where the general part lies compiled
} Coq;

// Compiles the general part, unless the user's cache has it for this version of Coq.
Coq coq_start(Arena *arena, CoqWatcher watcher);
ToolRun coq_compile(const Coq *coq, ProofFile file);
