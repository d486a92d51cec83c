// Every fixed limit on what tmc reads and builds. docs/limits.md gives the same table to users.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define MEBIBYTE ((size_t)1 << 20)

#define MAX_FILE_BYTES (64 * MEBIBYTE)
#define MAX_WORD_FILE_BYTES (800 * MEBIBYTE)
#define MAX_NESTING 64         // of YAML collections and of XML elements
#define MAX_YAML_NODES 3000000 // with every alias written out
#define MAX_XML_ELEMENTS 1000000
#define MAX_CALL_DEPTH 64         // of routines, and of included files
#define MAX_STATES 100000         // with every routine expanded
#define MAX_RULES 500000          // likewise
#define MAX_COMPARED_RULES 5000   // of a JFLAP or nondeterministic state; each pair is compared
#define MAX_VARIABLES 64          // in a JFLAP machine
#define MAX_TURSI_DISTANCE 10000  // in cells, of a move or a position
#define MAX_TAPES 32              // work tapes
#define MAX_SYMBOLS 1000          // in one alphabet
#define MAX_WORD_LENGTH 200000000 // in symbols
#define MAX_ENCODED_STATES 20000  // a step passes over a branch for each state
#define MAX_TABLE_ENTRIES 4000000
#define MAX_TAPE_SUBTERMS 1000000         // of a term that becomes a machine
#define MAX_TERM_SIZE ((uint64_t)1 << 62) // in constructors, as a tree
#define MAX_PRINTED_SIZE 100000000        // likewise
#define MAX_PRINTED_RESULT 20000000       // likewise; a larger result is reported by its size
#define MAX_JUDGEMENTS 2000000            // in a typing derivation
#define MAX_PROGRAM_TOKENS 20000
#define MAX_PROGRAM_DEPTH 64            // of blocks, and of expressions
#define MAX_PROGRAM_CALLS 16            // inside one another
#define MAX_PROGRAM_INSTRUCTIONS 100000 // with each call written out
#define MAX_PROGRAM_REGISTERS 10000     // likewise
#define MAX_DEGREE 64
#define MAX_FAMILY_STATEMENTS 200000000
#define MAX_SHRINK_DEPTH 5000
#define MAX_SHRINK_EFFORT 30000000 // in terms that are looked at
#define MAX_RESOURCE_SIZE 1000
#define MAX_TAYLOR_TERM_SIZE 10000
#define MAX_TAYLOR_EFFORT 10000000
#define MAX_AGE 65535                 // as it is written in a mode
#define MAX_CROSS_CHECK_EFFORT 500000 // in nodes that λd's reference machine looks at
#define MAX_TRACE_EFFORT 1000000000   // likewise
#define MAX_SWEEP_RUNS 200000
#define MAX_WORST_CASE_WORDS 1048576 // of one length
#define MAX_SERIES 1000
#define MAX_DIAGNOSTICS 100

#define DEFAULT_CACHE_BYTES (128 * MEBIBYTE) // of summaries
#define DEFAULT_MAX_MEMORY (4096 * MEBIBYTE)
// Reference counts are 32 bits wide, and this much memory cannot hold 2^32 pointers.
#define HIGHEST_MAX_MEMORY (32768 * MEBIBYTE)
