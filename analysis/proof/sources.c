#include "analysis/proof/sources.h"

#include "analysis/proof/coq_text.h"
#include "analysis/proof/machine_source.h"

enum { MOST_PARTS = 20, FEWEST_STATES_A_PART = 4 };

typedef struct {
  const char *name;
  const unsigned char *text;
} Embedded;

static const Embedded general[] = {
#include "coq.entries"
};

static const Embedded for_folder[] = {
#include "proof-folder.entries"
};

static ProofFiles files_of(Arena *arena, const Embedded *embedded, size_t count) {
  ProofFiles files = {0};
  for (size_t i = 0; i < count; i++)
    PUSH(arena, files, {embedded[i].name, (const char *)embedded[i].text});
  return files;
}

ProofFiles general_files(Arena *arena) { return files_of(arena, general, LENGTH(general)); }

ProofFiles folder_files(Arena *arena) { return files_of(arena, for_folder, LENGTH(for_folder)); }

size_t states_a_part(const Machine *machine) {
  return MAX((machine->states.count + MOST_PARTS - 1) / MOST_PARTS, FEWEST_STATES_A_PART);
}

// The cast has the virtual machine do the computing. Coq's kernel checks it like any other term.
static void add_test(Text *out, const char *name, const char *test) {
  text_format(out,
              "\nLemma %s : %s = true.\nProof. exact (@eq_refl bool true <: %s = true). Qed.\n"
              "Goal True. idtac \"%s " PROGRESS_MARK "\". Abort.\n",
              name, test, test, name);
}

static const char *proof_text(Arena *arena, const Machine *machine) {
  Text out = {.arena = arena}, parts = out, lemmas = out;
  text_add(&out, "(* Runs the checker on this machine and term. The theorem is at the end. *)\n"
                 "From Coq Require Import BinNat List.\n"
                 "From Tmc Require Import Spec Checker Soundness Machine Term Hints.\nImport "
                 "ListNotations.\n");
  add_test(&out, "the_start", "check_start the_plan the_machine main");
  size_t size = states_a_part(machine);
  for (size_t first = 0; first < machine->states.count; first += size) {
    Text part = {.arena = arena};
    text_add(&part, "(");
    add_nat(&part, first);
    text_add(&part, ", ");
    add_nat(&part, MIN(size, machine->states.count - first));
    text_add(&part, ")");
    const char *name = format(arena, "states_from_%zu", first);
    add_test(&out, name, format(arena, "check_states the_plan the_machine %s", part.items));
    text_format(&parts, "%s%s", first ? "; " : "", part.items);
    text_format(&lemmas, "\n    apply Forall_cons; [exact %s |].", name);
  }
  text_format(&out,
              "\nTheorem simulation : simulates the_term the_machine.\nProof.\n"
              "  apply (checker_sound definitions main the_machine the_hints [%s] the_plan).\n"
              "  - reflexivity.\n  - exact the_start.\n  - vm_compute. reflexivity.\n"
              "  - %s\n    apply Forall_nil.\nQed.\n\nPrint Assumptions simulation.\n",
              text_string(&parts), trim(arena, lemmas.items + 1, lemmas.count - 1));
  return out.items;
}

ProofFiles own_files(Arena *arena, const Encoding *encoding) {
  ProofFiles files = {0};
  PUSH(arena, files, {"Machine.v", machine_source_text(arena, encoding->machine)});
  add_term_files(arena, encoding, &files);
  PUSH(arena, files, {"Proof.v", proof_text(arena, encoding->machine)});
  return files;
}
