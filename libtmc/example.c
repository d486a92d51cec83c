// Prints the space that a machine and its λ-term take on each word.
//
//   cc example.c $(pkg-config --cflags --libs tmc) -o example
//   ./example zeros-then-ones 01 0011 00001111
#include <stdio.h>
#include <tmc.h>

int main(int argc, char **argv) {
  tmc_handle *tmc = tmc_open(0);
  if (!tmc) return TMC_LIMIT;
  tmc_status status = tmc_load(tmc, argc > 1 ? argv[1] : "parity");
  if (status == TMC_OK) status = tmc_compile(tmc, TMC_MATHEMATICAL);
  for (int i = 2; status == TMC_OK && i < argc; i++) {
    status = tmc_run(tmc, argv[i], 0);
    if (status == TMC_OK)
      printf("%s: accepted with probability %s, in %s cells and %s bits\n", argv[i],
             tmc_figure(tmc, TMC_P_ACCEPT), tmc_figure(tmc, TMC_CELLS),
             tmc_figure(tmc, TMC_PEAK_BITS));
  }
  fputs(tmc_messages(tmc), stderr);
  tmc_close(tmc);
  return (int)status;
}
