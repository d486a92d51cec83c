// The Time KAM of Fig. 3. Its transitions are the optimized KAM's, under the paper's names. Its
// heap h keeps every environment cell that was ever made; a stack cell goes when it is popped.
//
//   sea_v   (t x, e, π, h)                →  (t, e, π', {π' := e(x)·π} ⊎ h)
//   sea_nv  (t u, e, π, h)                →  (t, e, π', {π' := (u, e)·π} ⊎ h)
//   beta    (λx.t, e, π, {π := c·π'} ⊎ h) →  (t, e', π', {e' := [x←c]·e} ⊎ h)
//   sub     (x, e, π, h)                  →  (u, e', π, h)        if e(x) = (u, e')
//
// Cells that nothing points to are counted, but not kept.
#include "kam/machines/linked.h"

// There is one environment cell for each β-step, and a data pointer takes log β bits.
static void measure(const void *state, Arena *arena, Space *size) {
  const LinkedKam *kam = state;
  Space heap = linked_heap_size(kam, kam->all_entries, bit_length(kam->all_entries.cells));
  space_add(arena, size, &heap);
}

static void describe(const void *state, const Notation *notation, Text *cells) {
  const LinkedKam *kam = state;
  linked_describe(state, notation, cells);
  text_format(&cells[3], "%s for environments, %s for the stack",
              counted(cells[3].arena, kam->all_entries.cells, "cell"),
              grouped(cells[3].arena, kam->stack_cells.cells));
}

const AbstractMachine time_kam = {
    .name = "time-kam",
    .title = "Time KAM",
    .rules = {{"sea_v", false}, {"sea_nv", false}, {"beta", true}, {"sub", false}},
    .columns = {"Term", "Env", "Stack", "Heap"},
    .step = linked_step_unchained,
    .measure = measure,
    .describe = describe,
    LINKED_MACHINE,
};
