// Writes a term as a whole program in another language, so that other people's compilers can run
// it. The term must evaluate to λx y. x or λx y. y, and the program prints "accept" or "reject".
// In Λ_det call-by-value and call-by-name coincide, so a strict language gives the same answer.
// Outside it, arguments are delayed.
#pragma once

#include "lambda/definitions.h"
#include "support/text.h"

typedef enum { HOST_SCHEME, HOST_OCAML, HOST_JS } HostLanguage;

// A closed abstraction that prints a character whenever it is called.
typedef struct {
  const Term *term;
  uint32_t character;
} Printer;

typedef VECTOR(Printer) Printers;

// The program applies `function` to `input`, a Scott string, unless that is NULL.
void host_program(Text *out, HostLanguage language, const Term *function, const Term *input,
                  const Definitions *names, Printers printers);
