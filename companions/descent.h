// Recursion that uses no C stack, so that a parser or a set of rules can read like its source and
// still take input of any depth.
//
// A rule is `static void rule(Job *job, Frame *f)`. The job has an `arena`, a vector of `frames`
// and a `result`. A frame has the `rule`, an int `resume`, and whatever must outlast a CALL: the C
// function returns there, and is entered again at that line once the callee has a result.
//
//   static void sum(Job *job, Frame *f) {
//     RESUMABLE {
//       CALL(product);
//       f->left = job->result;
//       ...
//       RETURN(node);
//     }
//   }
//
// A line has at most one CALL, and no `switch` has one inside it.
#pragma once

#include "support/vector.h"

#define RESUMABLE                                                                                  \
  switch (f->resume)                                                                               \
  case 0:

#define CALL(...)                                                                                  \
  do {                                                                                             \
    f->resume = __LINE__;                                                                          \
    PUSH(job->arena, job->frames, {.rule = __VA_ARGS__});                                          \
    return;                                                                                        \
  case __LINE__:;                                                                                  \
  } while (0)

// A call whose result is this rule's own.
#define BECOME(...)                                                                                \
  do {                                                                                             \
    *f = (Frame){.rule = __VA_ARGS__};                                                             \
    return;                                                                                        \
  } while (0)

#define RETURN(...)                                                                                \
  do {                                                                                             \
    job->result = __VA_ARGS__;                                                                     \
    job->frames.count--;                                                                           \
    return;                                                                                        \
  } while (0)

// Runs a rule to its end.
#define DESCEND(job, ...)                                                                          \
  do {                                                                                             \
    PUSH((job)->arena, (job)->frames, {.rule = __VA_ARGS__});                                      \
    while ((job)->frames.count) TOP((job)->frames).rule(job, &TOP((job)->frames));                 \
  } while (0)
