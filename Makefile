# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets. The work is done in scripts/.

PREFIX ?= /usr/local
BUILD := $(or $(EPAPER_BUILD),build)

# Yocto's module class says KERNEL_SRC.
GIVEN_KDIR := $(or $(KDIR),$(KERNEL_SRC))
HEADERS := $(or $(GIVEN_KDIR),/lib/modules/$(shell uname -r)/build)
KBUILD = $(MAKE) -C "$(HEADERS)" M="$(CURDIR)/kernel"

# Through the environment, so that a file name needs no quoting.
export PANEL IMAGE FILTER

.NOTPARALLEL:
.PHONY: all modules modules_install headers tools install demo check test test-long kunit lint \
	bench deb release soak fuzz coverage generate clean help

ifneq ($(GIVEN_KDIR),)
all: modules
else
all: ## the module, and the programs in build/bin; with KDIR=..., only the module
	@scripts/build
endif

modules: headers ## kernel/epaper.ko [KDIR= ARCH= CROSS_COMPILE=]; no set-up
	+$(KBUILD) modules

modules_install: headers ## install it [KDIR= INSTALL_MOD_PATH=]
	+$(KBUILD) modules_install

headers:
	@test -f "$(HEADERS)/Makefile" || { \
		echo "No kernel headers in $(HEADERS): install them, or set KDIR." >&2; exit 1; }

tools: ## epaperctl and its libraries; no set-up, no kernel headers
	@scripts/helpers/programs tools epaperctl

install: tools ## those, the headers, the udev rules, the units and the overlays [PREFIX= DESTDIR=]
	DESTDIR="$(DESTDIR)" cmake --install "$(BUILD)/userspace" --prefix "$(PREFIX)"
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/doc/epaper/overlays" dt-bindings/overlays/*.dtso

demo: ## show a picture on a simulated panel [PANEL= IMAGE=]
	@scripts/demo

check: ## the quick tests, to run before each commit
	@scripts/check

test: ## lint and every test suite [SUITES=]
	@scripts/test $(SUITES)

test-long: ## the slow suites: further boards, kernels and releases [SUITES=]
	@scripts/test --long $(SUITES)

kunit: ## the KUnit suites, under User-mode Linux [FILTER=]
	@scripts/kunit $${FILTER:+"$$FILTER"}

generate: ## rewrite the tables, lists and counts that follow from userspace/catalogue
	@scripts/generate

lint: ## style and static checks [CHECKS=]
	@scripts/lint $(CHECKS)

bench: ## the benchmarks, also written to build/bench.json
	@scripts/build tests
	@bench/run

deb: ## Debian packages, in build/deb [ARCH=arm64 SUITE=]
	@packaging/build-deb $(if $(filter command line,$(origin ARCH)),$(ARCH) $(SUITE))

release: ## packages for all architectures, as an apt repository, and the source, in build/release
	@packaging/release

soak: ## a long run of random operations and faults on the debug kernel
	@scripts/build tests
	@tests/e2e/soak

fuzz: ## libFuzzer on each parser [SECONDS=60]
	@scripts/fuzz $(SECONDS)

coverage: ## line coverage of kernel/
	@scripts/coverage

clean: ## remove what was built in the checkout; the cache stays
	rm -rf build
	find kernel \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' \
		-o -name '.*.d' -o -name Module.symvers -o -name modules.order \) -delete

help: ## this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1|/p' Makefile | awk -F '|' '{ printf "%-16s %s\n", $$1, $$2 }'
