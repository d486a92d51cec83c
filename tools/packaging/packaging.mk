# Installation and packages. The Makefile includes this.

PREFIX ?= /usr/local
# Only bash expands the ~ in PREFIX=~/.local.
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
LIBDIR ?= $(PREFIX)/lib
SHARE = $(PREFIX)/share
ZSH_COMPLETIONS ?= $(SHARE)/zsh/site-functions

# Each of these folders is installed under its last name alone.
DATA_FILES := $(SPECS) $(wildcard tm-specs/routines/*.yaml tm-specs/schema/*.json examples/terms/*.lam \
	examples/sm5/*.* examples/destinations/*.ld examples/destinations/claims/*.ld)
installed-name = $(notdir $(patsubst %/,%,$(dir $1)))/$(notdir $1)
DOC_FILES := README.md LICENSE libtmc/example.c $(wildcard docs/*.md docs/images/*)
DISTRIBUTED := .ci .clang-format .clang-tidy LICENSE Makefile README.md $(CORE) companions docs examples \
	libtmc tests tm-specs tmc tools

# Outside the system's folders, a program has to be told where the library is.
RPATH = $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})

# $(call each-installed,F) calls F with the mode, the source and the place of each installed file.
define each-installed
$(call $1,755,$(BUILD)/tmc,$(PREFIX)/bin/tmc)
$(call $1,644,$(BUILD)/$(LIBRARY),$(LIBDIR)/$(LIBRARY))
$(call $1,644,$(BUILD)/tmc.pc,$(LIBDIR)/pkgconfig/tmc.pc)
$(call $1,644,libtmc/tmc.h,$(PREFIX)/include/tmc.h)
$(call $1,644,$(BUILD)/tmc.man,$(SHARE)/man/man1/tmc.1)
$(call $1,644,$(BUILD)/tmc.bash,$(SHARE)/bash-completion/completions/tmc)
$(call $1,644,$(BUILD)/tmc.zsh,$(ZSH_COMPLETIONS)/_tmc)
$(foreach file,$(DATA_FILES),$(call $1,644,$(file),$(SHARE)/tmc/$(call installed-name,$(file))) &&) true
$(foreach file,$(DOC_FILES),$(call $1,644,$(file),$(SHARE)/doc/tmc/$(file)) &&) true
endef
put = mkdir -p "$$(dirname "$(DESTDIR)$3")" && install -m $1 $2 "$(DESTDIR)$3"
take = rm -f "$(DESTDIR)$3"

.PHONY: install uninstall dist deb

install: all ## install under PREFIX (/usr/local), staged in DESTDIR if that is set
	@sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@RPATH@|$(RPATH)|' \
	  tools/packaging/tmc.pc.in > $(BUILD)/tmc.pc.new && mv -f $(BUILD)/tmc.pc.new $(BUILD)/tmc.pc
	@$(call each-installed,put)
	@ln -sf $(LIBRARY) "$(DESTDIR)$(LIBDIR)/$(LIBRARY_LINK)"
	@echo "Installed $(DESTDIR)$(PREFIX)/bin/tmc"

uninstall: ## remove what `make install` put there, and nothing else
	@$(call each-installed,take)
	@rm -f "$(DESTDIR)$(LIBDIR)/$(LIBRARY_LINK)"
	@for folder in "$(DESTDIR)$(SHARE)/tmc" "$(DESTDIR)$(SHARE)/doc/tmc"; do \
	  [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done

# Only some versions of tar can leave the owner out.
NO_OWNER = $(shell tar --owner=0 --version > /dev/null 2>&1 && echo --owner=0 --group=0)
dist: ## make a source tarball in build/
	@rm -rf $(BUILD)/tmc-$(VERSION) && mkdir -p $(BUILD)/tmc-$(VERSION)
	@cp -pR $(DISTRIBUTED) $(BUILD)/tmc-$(VERSION)
	cd $(BUILD) && find tmc-$(VERSION) ! -type d ! -name '*.pyc' | LC_ALL=C sort | \
	  tar $(NO_OWNER) --numeric-owner -czf tmc-$(VERSION).tar.gz -T -
	@rm -rf $(BUILD)/tmc-$(VERSION)

deb: all ## make a Debian package in build/
	@rm -rf $(BUILD)/deb
	@$(AGAIN) -s install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib \
	  ZSH_COMPLETIONS=/usr/share/zsh/vendor-completions > /dev/null
	@tools/packaging/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

$(BUILD)/describe: $(BUILD)/objects/tools/packaging/describe.o $(OBJECTS_BUT_MAIN)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(DESCRIPTIONS): $(BUILD)/tmc.%: $(BUILD)/describe
	$< $* > $@
