# `make` builds into build/ and installs nothing. `make help` lists the other targets.

VERSION := 0.2.0
BUILD ?= build
CFLAGS ?= -O2 -g

PACKAGES := yaml-0.1 gmp jansson expat
OLDEST_PACKAGES := yaml-0.1 >= 0.2.5, gmp >= 6.2, jansson >= 2.14, expat >= 2.1
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -DTMC_SANITIZE
COMPILE_FLAGS = -std=c11 -D_GNU_SOURCE -DTMC_VERSION='"$(VERSION)"' \
	-fPIC -fvisibility=hidden -pthread -I. -Ilibtmc -I$(BUILD)/embedded \
	$(shell pkg-config --cflags $(PACKAGES) 2>/dev/null) $(CPPFLAGS)
LIBRARIES = $(shell pkg-config --libs $(PACKAGES)) -lm -pthread $(ICONV)

SYSTEM := $(shell uname -s)
ifeq ($(SYSTEM),Darwin)
ICONV := -liconv
LIBRARY := libtmc.0.dylib
LIBRARY_LINK := libtmc.dylib
LIBRARY_FLAGS := -dynamiclib -install_name @rpath/$(LIBRARY)
else
LIBRARY := libtmc.so.0
LIBRARY_LINK := libtmc.so
LIBRARY_FLAGS := -shared -Wl,-soname,$(LIBRARY)
endif

CORE := support lambda tm kam encoder analysis
SOURCES := $(sort $(shell find $(CORE) companions tmc -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/objects/%.o)
OBJECTS_BUT_MAIN := $(filter-out %/main.o,$(OBJECTS))
INTERFACE_OBJECTS := $(addprefix $(BUILD)/objects/libtmc/,tmc.o conclusions.o)
LIBRARY_OBJECTS := $(INTERFACE_OBJECTS) $(filter-out $(BUILD)/objects/tmc/% $(BUILD)/objects/companions/%,$(OBJECTS))
DESCRIPTIONS := $(BUILD)/tmc.man $(BUILD)/tmc.bash $(BUILD)/tmc.zsh
SPECS := $(sort $(wildcard tm-specs/*.yaml tm-specs/programs/*.yaml))
# In the order that they compile.
COQ_FILES := $(patsubst %,analysis/proof/coq/%.v,\
	Spec Reduction Symbolic Library Evaluator Combinators Checker Soundness)
PAGE_SCRIPTS := tmc/tracing/replay.js tmc/tracing/page.js
EMBEDDED := $(patsubst %,$(BUILD)/embedded/%.entries,tm-specs coq proof-folder) \
	$(patsubst %,$(BUILD)/embedded/%.bytes,\
	tm-specs/routines/counters.yaml tmc/template.yaml tmc/reports/page.css \
	tmc/tracing/page.html $(PAGE_SCRIPTS))

TEST_SOURCES := $(sort $(shell find tests -name 'test_*.c'))
TEST_PROGRAMS := $(TEST_SOURCES:%.c=$(BUILD)/%)
# The transcripts take longest, so they are several jobs, and start first. The manual's, and those in
# plain/, would take minutes under the sanitizers, or cannot run there.
TRANSCRIPTS := $(BUILD)/tests/tmc/test_transcripts
PAGES := tests/tmc/transcripts/*.md \
	$(if $(findstring TMC_SANITIZE,$(CFLAGS)),,docs/*.md tests/tmc/transcripts/plain/*.md README.md)
TEST_JOBS := $(patsubst %,'$(TRANSCRIPTS) %',$(PAGES)) $(filter-out $(TRANSCRIPTS),$(TEST_PROGRAMS))
RUN_TESTS = TMC=$(abspath $(BUILD)/tmc) tools/run-tests.sh
TEST_HELPERS := $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard tests/helpers/*.c))
ALL_C = $(shell find $(CORE) companions tmc libtmc tools tests -name '*.[ch]')
PRODUCT_C = $(filter-out tests/%,$(filter %.c,$(ALL_C)))
SCRIPTS = .ci/run $(wildcard tools/*.sh tools/*/*.sh examples/*/*.sh)

JOBS = -j$(shell tools/cores.sh)
AGAIN = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,$(JOBS))

.PHONY: all help demo test run-tests test-system run-system-tests test-thorough test-sanitized fuzz lint format bench prove reproduce clean can-build
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/tmc $(BUILD)/$(LIBRARY) $(DESCRIPTIONS)

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]*:.*## / { printf "%-17s%s\n", $$1, $$2 }' $(MAKEFILE_LIST)

demo: ## build, and run one machine; installs missing Debian packages
	@tools/packages.sh build
	@$(AGAIN) -s all
	$(BUILD)/tmc run zeros-then-ones 00001111 --engine block

test: ## run the tests; installs missing Debian packages
	@tools/packages.sh build test
	@$(AGAIN) -s run-tests

test-system: ## test the packages, the pages in a browser, and whole proofs; installs what they need
	@tools/packages.sh build test browser packaging
	@$(AGAIN) -s run-system-tests

test-thorough: ## run the tests with every case, where they usually take a sample
	@TMC_THOROUGH=1 $(MAKE) --no-print-directory test

test-sanitized: ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	@$(AGAIN) -s run-tests BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZERS)'

FUZZ_OPTIONS ?= -max_total_time=300
fuzz: ## fuzz each parser, or those in TARGETS, for five minutes; needs clang
	@$(AGAIN) -s $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang \
	  CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link'
	@tools/fuzz.sh $(BUILD)/fuzz/fuzzer $(BUILD)/fuzz/runs $(FUZZ_OPTIONS)

run-tests: $(BUILD)/tmc $(TEST_PROGRAMS)
	@$(RUN_TESTS) $(TEST_JOBS)

run-system-tests: $(BUILD)/tmc $(TRANSCRIPTS)
	@$(RUN_TESTS) $(patsubst %,'$(TRANSCRIPTS) %',$(sort $(wildcard tests/tmc/transcripts/system/*.md)))

lint: $(EMBEDDED) ## formatting, static analysis, strict type checks, the layering and portability
	@clang-format --dry-run --Werror $(ALL_C)
	shellcheck $(SCRIPTS)
	flake8 --max-line-length 100 $(shell find tests -name '*.py')
	NODE_PATH=/usr/share/nodejs eslint -f unix --no-eslintrc -c tmc/tracing/eslintrc.json $(PAGE_SCRIPTS)
	tsc -p tmc/tracing/jsconfig.json
	tools/check-layers.sh
	@tools/check-portability.sh $(COMPILE_FLAGS) $(WARNINGS) -- $(PRODUCT_C)
	@printf '%s\n' gcc clang | xargs -P 2 -I{} env {} $(COMPILE_FLAGS) $(WARNINGS) -Werror -fsyntax-only $(PRODUCT_C)
	@printf '%s\n' $(filter %.c,$(ALL_C)) | \
	  xargs -P "$$(tools/cores.sh)" -I{} clang-tidy --quiet {} -- $(COMPILE_FLAGS) -fno-caret-diagnostics

format: ## rewrite the C files in the project's style
	@clang-format -i $(ALL_C)

bench: all ## time the engines beside Chez Scheme and OCaml
	@TMC=$(BUILD)/tmc tools/bench/run.sh
	@TMC=$(BUILD)/tmc tools/bench/around.sh

prove: all ## prove every shipped deterministic machine in Coq, under both encodings
	@TMC=$(BUILD)/tmc tools/prove-all.sh

reproduce: all ## regenerate the evidence for Fig. 5 and Theorems 7.1 to 7.3 of the paper
	@TMC=$(BUILD)/tmc tools/reproduce.sh

clean: ## remove everything that was built
	rm -rf $(BUILD)

can-build:
	@pkg-config --print-errors --exists '$(OLDEST_PACKAGES)' || { \
	  echo "tmc needs pkg-config and these libraries: $(OLDEST_PACKAGES)."; \
	  echo "On Debian, 'make demo' installs them; docs/installing.md names them for Homebrew."; exit 1; } >&2
	@$(CC) $(COMPILE_FLAGS) $(CFLAGS) -fsyntax-only -include support/target.h -x c /dev/null

$(BUILD)/tmc: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/$(LIBRARY): $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $(LIBRARY_FLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/objects/%.o: %.c | can-build $(EMBEDDED)
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# A file's bytes and a final 0, to initialise an array with.
$(BUILD)/embedded/%.bytes: %
	@mkdir -p $(@D)
	@{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } > $@

# {"NAME", its bytes} for each file of a set. A machine's name has no extension.
$(BUILD)/embedded/tm-specs.entries: $(SPECS:%=$(BUILD)/embedded/%.bytes) tm-specs tm-specs/programs
$(BUILD)/embedded/coq.entries: $(COQ_FILES:%=$(BUILD)/embedded/%.bytes)
$(BUILD)/embedded/proof-folder.entries: $(patsubst %,$(BUILD)/embedded/%.bytes,$(wildcard analysis/proof/folder/*))
$(BUILD)/embedded/%.entries:
	@for bytes in $(filter %.bytes,$^); do name=$$(basename $$bytes .bytes); \
	  echo "{\"$${name%.yaml}\", (const unsigned char[]){$$(cat $$bytes)}},"; done > $@

$(BUILD)/tests/%: $(BUILD)/objects/tests/%.o $(TEST_HELPERS) $(OBJECTS_BUT_MAIN)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(shell pkg-config --libs cmocka)

$(BUILD)/tests/fuzz/test_cases: $(BUILD)/objects/tests/fuzz/targets.o

$(BUILD)/tests/libtmc/test_libtmc: $(INTERFACE_OBJECTS)

$(BUILD)/fuzzer: $(addprefix $(BUILD)/objects/tests/fuzz/,entry.o targets.o) $(OBJECTS_BUT_MAIN)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBRARIES)

include tools/packaging/packaging.mk
-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)
