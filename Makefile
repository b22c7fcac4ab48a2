# Every target installs what it needs, and says so. docs/development.md has the details.

export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/.tools/node/node_modules/.bin:$(PATH):/usr/sbin
export GALAXY_TEST_BINARY := $(CURDIR)/bin/galaxy

# Make 3.81, as on macOS, sees the PATH above only through a shell.
SHELL := /usr/bin/env bash
# The slowest packages start first.
PACKAGES ?= ./integration/... ./...
FUZZTIME ?= 30s
SEED ?= 1
LAST_RELEASE := 23ef868
FLATC_VERSION := 2.0.8
IMAGE ?= galaxy:local
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64
# golangci-lint vets the code.
GO_TEST := gotestsum --format-hide-empty-pkg -- -vet off -timeout 30m
# An image runs its program as another user, so each target undoes a strict umask.
STATIC_BUILD := CGO_ENABLED=0 GOOS=linux go build -ldflags='-s -w'

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help run build test test-go warm-go-tests test-web test-units test-browser bench bench-engine bots bot-strength fairplay chaos upgrade fuzz
.PHONY: release try-package
.PHONY: lint lint-go lint-web generate drift image engine-image compose clean tools web-packages

help: ## List the targets
	@awk -F':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

run: ## Run Galaxy on this machine; ARGS go to `galaxy up`
	@scripts/install postgres redis
	@$(MAKE) --no-print-directory build
	@exec bin/galaxy up $(ARGS)

build: ## Build bin/galaxy, bin/galaxy-engine and bin/galaxy-play
	@test -e bin/galaxy || echo "The first build compiles the Temporal server and takes up to ten minutes."
	go build -ldflags='-s -w' -o bin/ ./cmd/...

test: drift build ## Run every check, as CI does
	@scripts/install postgres redis chromium shellcheck
	@# The browser tests leave a core half idle. The Go tests cannot have it, since Docker's new bridges break Chromium's requests.
	@scripts/beside '$(MAKE) --no-print-directory lint test-units warm-go-tests' $(MAKE) --no-print-directory test-browser
	@$(MAKE) --no-print-directory test-go

test-go: tools web-packages build ## Run the Go tests; PACKAGES and ARGS narrow them
	@scripts/install postgres redis docker compose nginx flatc pgbouncer promtool postfix python3
	scripts/with-services $(GO_TEST) $(PACKAGES) $(ARGS)

# Does what needs no server, and leaves it in Go's cache.
warm-go-tests: tools
	$(GO_TEST) ./engine/...
	go list -test -export ./... >/dev/null

test-web: test-units test-browser ## Run the web client's unit and browser tests

test-units: web-packages
	cd web && npm run test

test-browser: tools web-packages build
	@scripts/install postgres redis chromium
	cd web && npm run e2e

bench: build ## Measure the platform under load; ARGS=-short only checks the tool
	@scripts/install postgres redis docker
	go test ./engine -run '^$$' -bench BesideGalaxyNG -benchtime 50x
	scripts/with-services go test ./internal/game/turns -run '^$$' -bench StoredBytes -benchtime 1x
	go test ./integration/bench -run '^$$' -bench . -benchtime 1x -timeout 60m $(ARGS)

bench-engine: ## Measure the engine's turns
	go test ./engine -run '^$$' -bench Turn -benchtime 20x $(ARGS)

bots: ## Have bots play whole games on 20 seeds
	go test ./engine/sim -run TestBotsPlayWholeGames -v -seeds 20

bot-strength: ## Measure the bot levels against each other and the sparring scripts
	go test ./engine/bot -run 'Beats|SixHard' -v -timeout 1h -duels 100 -melees 300 -bench HardOrder -benchtime 3x

fairplay: ## Play 10,000 hostile sequences from SEED on, and check that nobody loses a turn
	@scripts/install postgres redis docker
	@# Postgres would scan its small tables whole, which makes the run half as long again.
	PGOPTIONS='-c enable_seqscan=off' scripts/with-services go test ./integration/fairplay -count 1 -v -timeout 120m -sequences 10000 -seed $(SEED)

chaos: build ## Play 12 games through 400 faults, chosen by SEED, and check the promises
	@scripts/install postgres redis docker
	scripts/with-services go test ./integration/chaos -count 1 -v -timeout 60m -run Faults -faults 400 -games 12 -seed $(SEED)

upgrade: build bin/$(LAST_RELEASE)/galaxy ## Upgrade from the last release under play; it needs Git's history
	@scripts/install postgres redis
	go test -tags upgrade ./integration/chaos -count 1 -v -run Upgrade -last-release $(CURDIR)/bin/$(LAST_RELEASE)/galaxy

bin/$(LAST_RELEASE)/galaxy:
	mkdir -p $(@D)
	set -o pipefail; git archive $(LAST_RELEASE) | tar -x -C $(@D)
	go -C $(@D) build -buildvcs=false -ldflags='-s -w' -o galaxy ./cmd/galaxy
	find $(@D) -mindepth 1 ! -path $@ -delete

fuzz: ## Run each fuzz target for FUZZTIME (30s)
	@scripts/fuzz $(FUZZTIME)

lint: lint-go lint-web ## Run the linters

lint-go: tools
	@scripts/install shellcheck
	golangci-lint run ./...
	@# Unlike a run of its own, vet keeps in the build cache what workflowcheck found in the SDK.
	go vet -vettool=.tools/bin/workflowcheck ./workflows
	go vet -tags lean ./cmd/galaxy ./deploy/stack
	cd tools && golangci-lint run --config ../.golangci.yml ./...
	cd tools/pebble && golangci-lint run --config ../../.golangci.yml ./...
	shellcheck .ci/run $$(grep -rlsE '^#!/(usr/bin/env bash|bin/sh)' scripts deploy/debian --exclude='*.go')

lint-web: web-packages
	cd web && npm run lint && npm run check
	web/node_modules/.bin/eslint --config web/eslint.config.js deploy/mailbox/page

generate: tools web-packages ## Regenerate code, docs/configuration.md and the web bundle
	@scripts/install flatc
	cd db && sqlc generate
	cd tools && go run ./protogen
	go generate ./...
	@# Each flatc writes other code, so another version than the pinned one must not rewrite it.
	@if [[ -n $$CI || $$(flatc --version) == *" $(FLATC_VERSION)" ]]; then cd web && npm run generate; \
		else echo "Not regenerating the web client's wire code: that takes flatc $(FLATC_VERSION)."; fi
	cd web && npm run build

drift: ## Fail if anything generated is stale
	@scripts/unchanged-by $(MAKE) --no-print-directory generate

release: .tools/bin/nfpm ## Build archives and Debian packages of VERSION for TARGETS, into bin/release
	scripts/release $(TARGETS)

try-package: tools build ## As root: install, upgrade and purge the package in a fresh Debian
	@scripts/install debootstrap systemd-nspawn
	scripts/try-package bin

image: ## Build the production image, without the embedded Temporal
	$(STATIC_BUILD) -tags lean -o bin/image/galaxy ./cmd/galaxy
	mkdir -p bin/image/tmp
	chmod 755 bin/image/galaxy
	docker build --tag $(IMAGE) --file deploy/galaxy.Dockerfile bin/image

engine-image: ## Build the image of the game engine
	$(STATIC_BUILD) -o bin/engine-image/galaxy-engine ./cmd/galaxy-engine
	chmod 755 bin/engine-image/galaxy-engine
	docker build --tag galaxy-engine:$$(go run ./cmd/galaxy-engine --version | awk '{ print $$NF }') \
		--file deploy/engine.Dockerfile bin/engine-image

compose: image engine-image ## Start docker-compose.temporal.yml, with new secrets the first time
	@scripts/compose-env
	$$(docker compose version >/dev/null 2>&1 && echo docker compose || echo docker-compose) up --detach

clean: ## Remove what was built or downloaded; game data stays
	rm -rf bin .tools web/node_modules web/.svelte-kit

tools: .tools/built .tools/bin/nfpm
.tools/bin/nfpm: tools/nfpm/go.mod
	go -C tools/nfpm build -o $(CURDIR)/.tools/bin/ tool
	@touch $@

.tools/built: tools/go.mod tools/lint/go.mod tools/workflowcheck/go.mod tools/pebble/go.mod tools/pebble/main.go
	@echo "Building the pinned generators and linters into .tools/bin."
	go -C tools build -o $(CURDIR)/.tools/bin/ tool
	go -C tools/lint build -o $(CURDIR)/.tools/bin/ tool
	go -C tools/workflowcheck build -o $(CURDIR)/.tools/bin/ tool
	go -C tools/pebble build -o $(CURDIR)/.tools/bin/ .
	@touch $@

web-packages: web/node_modules/.package-lock.json
web/node_modules/.package-lock.json: web/package-lock.json
	@scripts/install node
	cd web && npm ci --no-audit --no-fund
