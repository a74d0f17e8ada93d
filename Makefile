PREFIX   ?= /usr/local
FUZZTIME ?= 30s

DEPS    := sh .scripts/deps.sh
SOURCES := go.mod go.sum $(shell find app core plots resources \( -name testdata -o -name '* *' \) -prune -o -print)

# The window needs X11 or Xwayland, except on macOS.
WINDOWED := $(DISPLAY)$(filter Darwin,$(shell uname -s))

.PHONY: help run test build lint api race fuzz bench bench-plans bench-quick install uninstall \
	package check-installed check-cross check-fresh clean
.DELETE_ON_ERROR:
# apt takes one caller at a time, and go already uses every core.
.NOTPARALLEL:

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile

run: ## Open the window or, with no display, solve a sample (ARGS=FILE for your own)
ifneq ($(WINDOWED),)
	@$(DEPS) build display
	@$(MAKE) --no-print-directory bin/plateau
	bin/plateau $(ARGS)
else
	@echo "There is no display, so Plateau runs on the command line and writes its charts to out/."
	@$(MAKE) --no-print-directory bin/plateau-cli
	bin/plateau-cli solve --charts out $(ARGS)
endif

test: ## Run every test (ARGS go to go test)
	@$(DEPS) build display test
	go test ./... $(ARGS)

build: bin/plateau bin/plateau-cli bin/NOTICES.txt ## Build both programs in bin/

# These are files, not phony, so that `sudo make install` after `make build` needs no Go.
bin/plateau: $(SOURCES)
	@$(DEPS) build
	@echo "Building the window. The first build takes a few minutes."
	CGO_ENABLED=1 go build -o $@ ./app/plateau
	@touch $@

bin/plateau-cli: $(SOURCES)
	@$(DEPS)
	CGO_ENABLED=0 go build -o $@ ./app/plateau-cli
	@touch $@

bin/NOTICES.txt: $(SOURCES) .scripts/notices.sh
	@mkdir -p bin
	CGO_ENABLED=1 bash .scripts/notices.sh ./app/plateau ./app/plateau-cli > $@

lint: ## Run golangci-lint on the code and its tests
	@$(DEPS) build
	@bash .scripts/lint.sh $(ARGS)

api: ## Check that programs written against a release still build
	@bash .scripts/api.sh

race: ## Test the concurrent packages under the race detector
	@$(DEPS) compiler
	CGO_ENABLED=1 go test -race ./core/search ./app/internal/workspace $(ARGS)

fuzz: ## Run each fuzz target for FUZZTIME (30s)
	@bash .scripts/fuzz.sh $(FUZZTIME) $(ARGS)

bench: ## Reproduce docs/benchmarks.md (with ARGS, only sections on research instances)
	$(if $(ARGS),,go run ./core/internal/planbench)
	go run ./app/plateau-bench $(ARGS)

bench-plans: ## Only its part on real plans (PLANS picks from: real offs large)
	go run ./core/internal/planbench $(PLANS)

bench-quick: ## The same on a few instances
	go run ./app/plateau-bench --quick $(ARGS)

install: build ## Install under PREFIX (/usr/local), inside DESTDIR if given
	@DESTDIR="$(DESTDIR)" bash .scripts/install.sh "$(PREFIX)"

uninstall: ## Remove what install put under PREFIX
	@DESTDIR="$(DESTDIR)" sh resources/packaging/install.sh --uninstall "$(PREFIX)"

package: ## Build the packages in dist/ (ARGS picks from: linux windows cli)
	@bash .scripts/package.sh $(ARGS)

check-installed: ## Run the Linux packages, and an installed clone, with no checkout or network
	@bash .scripts/check-installed.sh $(ARGS)

check-cross: ## Run the Windows package under Wine and the arm64 one under QEMU
	@bash .scripts/check-cross.sh $(ARGS)

check-fresh: ## As root: try make run, make test and the .deb on a bare Debian
	@bash .scripts/check-fresh.sh $(ARGS)

clean: ## Remove bin/, dist/ and out/
	rm -rf bin dist out
