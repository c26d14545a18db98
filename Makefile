# SPDX-License-Identifier: Apache-2.0
#
# The front door. CMake does the building; docs/running.md describes the targets.

BUILD   ?= build
EXAMPLE ?=
LABEL   ?=
ONLY    ?=
TRACE   ?=
SETUP   ?= yes
PREFIX  ?= /usr/local

# Looked up in each recipe, since set-up may only just have installed it.
PYTHON ?= $(shell command -v /usr/bin/python3 || echo python3)

quote     = '$(subst ','\'',$(1))'
setup     = $(if $(filter no,$(SETUP)),true,tools/setup.sh $(1))
linux_group = $(if $(filter linux remoteproc,$(EXAMPLE)),linux)
duet_make = exec tools/as-owner.sh $(call quote,$(BUILD)) \
            $(call quote,$(PYTHON)) tools/duet-make --build $(call quote,$(BUILD))

.PHONY: help run debug test bench mutation lint format docs install dist clean \
    setup-run setup-debug setup-test
.NOTPARALLEL:
.SILENT:

help:
	echo 'make run [EXAMPLE=name]  build and run an example; by default offload'
	echo 'make run TRACE=1         the same, and draw who had the core'
	echo 'make debug [EXAMPLE=n]   stop at main() of an example in GDB; by default hello'
	echo 'make test [LABEL=name]   lint and run every test, or only the tests of one label'
	echo 'make bench               run the benchmarks'
	echo 'make mutation [ONLY=re]  take out each protection in turn, and see a test fail'
	echo 'make lint                run the linters'
	echo 'make format              reformat the C files in place'
	echo 'make docs                make the API reference, as build/docs/html/index.html'
	echo 'make install [PREFIX=d]  install the SDK, by default under /usr/local'
	echo 'make dist                pack the SDK as build/duet-VERSION.tar.gz'
	echo 'make clean               remove the build directory'
	echo
	echo 'BUILD=dir chooses the build directory. SETUP=no skips installing Debian packages.'

run: setup-run
	$(duet_make) run $(if $(filter-out 0 no,$(TRACE)),--trace) $(call quote,$(or $(EXAMPLE),offload))

debug: setup-debug
	$(duet_make) debug $(call quote,$(or $(EXAMPLE),hello))

test: ON_SETUP_FAILURE = || { echo '0 passed, 1 failed'; exit 1; }
test: setup-test
	$(duet_make) test --label=$(call quote,$(LABEL))

bench lint format: setup-test
	$(duet_make) $@

mutation: setup-test
	$(duet_make) mutation $(call quote,$(ONLY))

# Not as the checkout's owner: the prefix may be root's.
install: setup-run
	$(call quote,$(PYTHON)) -B tools/duet-make --build $(call quote,$(BUILD)) \
	    install $(call quote,$(DESTDIR)$(PREFIX))

docs:
	$(call setup,docs)
	$(duet_make) $@

dist clean:
	$(duet_make) $@

setup-run:
	$(call setup,run $(linux_group))

setup-debug:
	$(call setup,run debug $(linux_group))

setup-test:
	$(call setup,run linux debug test) $(ON_SETUP_FAILURE)
