# Installation and packages. The Makefile includes this.

PREFIX ?= /usr/local
# Only bash expands the ~ in PREFIX=~/.local.
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
LIBDIR ?= $(PREFIX)/lib
SHARE = $(PREFIX)/share
ZSH_COMPLETIONS ?= $(SHARE)/zsh/site-functions

# Each of these folders is installed under its last name alone.
DATA_FILES := $(SPECS) $(wildcard tm-specs/routines/*.yaml tm-specs/schema/*.json examples/terms/*.lam)
installed-name = $(notdir $(patsubst %/,%,$(dir $1)))/$(notdir $1)
DOC_FILES := README.md LICENSE libtmc/example.c $(wildcard docs/*.md docs/images/*)
DISTRIBUTED := .ci .clang-format .clang-tidy LICENSE Makefile README.md $(CORE) companions docs examples \
	libtmc tests tm-specs tmc tools

# Outside the system's folders, a program has to be told where the library is.
RPATH = $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})

# $(call each-installed,F) calls F with the mode, the source and the place of each installed file.
define each-installed
$(call $1,755,$(BUILD)/tmc,$(PREFIX)/bin/tmc)
$(call $1,644,$(BUILD)/libtmc.so.0,$(LIBDIR)/libtmc.so.0)
$(call $1,644,libtmc/tmc.h,$(PREFIX)/include/tmc.h)
$(call $1,644,$(BUILD)/tmc.man,$(SHARE)/man/man1/tmc.1)
$(call $1,644,$(BUILD)/tmc.bash,$(SHARE)/bash-completion/completions/tmc)
$(call $1,644,$(BUILD)/tmc.zsh,$(ZSH_COMPLETIONS)/_tmc)
$(foreach file,$(DATA_FILES),$(call $1,644,$(file),$(SHARE)/tmc/$(call installed-name,$(file))) &&) true
$(foreach file,$(DOC_FILES),$(call $1,644,$(file),$(SHARE)/doc/tmc/$(file)) &&) true
endef
put = install -D -m $1 $2 "$(DESTDIR)$3"
take = rm -f "$(DESTDIR)$3"

.PHONY: install uninstall dist deb

install: all ## install under PREFIX (/usr/local), staged in DESTDIR if that is set
	@$(call each-installed,put)
	@ln -sf libtmc.so.0 "$(DESTDIR)$(LIBDIR)/libtmc.so"
	@sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@RPATH@|$(RPATH)|' \
	  tools/packaging/tmc.pc.in | $(call put,644,/dev/stdin,$(LIBDIR)/pkgconfig/tmc.pc)
	@echo "Installed $(DESTDIR)$(PREFIX)/bin/tmc"

uninstall: ## remove what `make install` put there, and nothing else
	@$(call each-installed,take)
	@rm -f "$(DESTDIR)$(LIBDIR)/libtmc.so" "$(DESTDIR)$(LIBDIR)/pkgconfig/tmc.pc"
	@for folder in "$(DESTDIR)$(SHARE)/tmc" "$(DESTDIR)$(SHARE)/doc/tmc"; do \
	  [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done

dist: ## make a source tarball in build/
	@mkdir -p $(BUILD)
	tar --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
	  --transform 's,^,tmc-$(VERSION)/,' -czf $(BUILD)/tmc-$(VERSION).tar.gz $(DISTRIBUTED)

deb: all ## make a Debian package in build/
	@rm -rf $(BUILD)/deb
	@$(AGAIN) -s install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib \
	  ZSH_COMPLETIONS=/usr/share/zsh/vendor-completions > /dev/null
	@tools/packaging/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

$(BUILD)/describe: $(BUILD)/objects/tools/packaging/describe.o $(OBJECTS_BUT_MAIN)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(DESCRIPTIONS): $(BUILD)/tmc.%: $(BUILD)/describe
	$< $* > $@
