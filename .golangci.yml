version: "2"

run:
  timeout: 30m
  allow-parallel-runners: true
  build-tags: [upgrade]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - forbidigo
    - gocognit
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
  settings:
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    forbidigo:
      forbid:
        - pattern: ^[tb]\.Skip(f|Now)?$
          msg: CI skips no test; make the test install or start what it needs
    revive:
      rules:
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: error-naming
        - name: error-strings
        - name: exported
          arguments: [disableStutteringCheck]
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: unreachable-code
        - name: unused-parameter
        - name: var-naming
    # Imports point one way: cmd → gateway | api | worker; worker → workflows, activities;
    # api, activities → internal → db.
    depguard:
      rules:
        engine:
          files: ["${base-path}/engine/**", "${base-path}/cmd/galaxy-engine/**", "!$test"]
          deny:
            - { pkg: galaxy/internal, desc: the engine imports nothing of the platform }
            - { pkg: galaxy/db, desc: the engine imports nothing of the platform }
            - { pkg: galaxy/wire, desc: the engine imports nothing of the platform }
            - { pkg: go.temporal.io, desc: the engine is a pure function }
        gateway:
          files: ["${base-path}/gateway/**", "${base-path}/client/**", "${base-path}/cmd/galaxy-play/**", "${base-path}/wire/**", "!$test"]
          deny:
            - { pkg: galaxy/db, desc: the edge never touches Postgres }
            - { pkg: galaxy/internal/platform$, desc: the edge never touches Postgres }
            - { pkg: galaxy/api, desc: the edge reaches the api over HTTP }
            - { pkg: go.temporal.io, desc: the edge never touches Temporal }
        api:
          files: ["${base-path}/api/**", "!$test", "!${base-path}/api/apitest/**"]
          deny:
            - { pkg: galaxy/db/store, desc: handlers hold no SQL }
            - { pkg: go.temporal.io, desc: the api reaches workflows only through the outbox }
            - { pkg: galaxy/worker, desc: the api reaches workflows only through the outbox }
            - { pkg: galaxy/gateway, desc: imports point inward }
        workflows:
          files: ["${base-path}/workflows/**", "!$test"]
          deny:
            - { pkg: galaxy/db, desc: workflows do no I/O }
            - { pkg: galaxy/worker, desc: imports point inward }
            - { pkg: net, desc: workflows do no I/O }
            - { pkg: os, desc: workflows do no I/O }
        activities:
          files: ["${base-path}/activities/**", "!$test"]
          deny:
            - { pkg: galaxy/db/store, desc: activities hold no SQL }
            - { pkg: galaxy/workflows, desc: imports point inward }
            - { pkg: galaxy/worker, desc: imports point inward }
        subjects:
          files: ["${base-path}/internal/**", "${base-path}/db/**", "!$test"]
          deny:
            - { pkg: galaxy/api, desc: imports point inward }
            - { pkg: galaxy/gateway, desc: imports point inward }
            - { pkg: galaxy/activities, desc: imports point inward }
            - { pkg: galaxy/workflows, desc: imports point inward }
            - { pkg: galaxy/worker, desc: imports point inward }
            - { pkg: github.com/gin-gonic, desc: subjects know nothing of HTTP handlers }
        # The floors of internal, from the top: upkeep, game, diplomacy, identity, delivery, platform, base.
        game:
          files: ["${base-path}/internal/game/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
        diplomacy:
          files: ["${base-path}/internal/diplomacy/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/game, desc: a floor imports only those below it }
        identity:
          files: ["${base-path}/internal/identity/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/game, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/diplomacy, desc: a floor imports only those below it }
        delivery:
          files: ["${base-path}/internal/delivery/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/game, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/diplomacy, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/identity, desc: a floor imports only those below it }
        platform:
          files: ["${base-path}/internal/platform/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/game, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/diplomacy, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/identity, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/delivery, desc: a floor imports only those below it }
        base:
          files: ["${base-path}/internal/base/**", "!$test"]
          deny:
            - { pkg: galaxy/internal/upkeep, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/game, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/diplomacy, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/identity, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/delivery, desc: a floor imports only those below it }
            - { pkg: galaxy/internal/platform, desc: a floor imports only those below it }
            - { pkg: galaxy/db, desc: the base does no I/O }
            - { pkg: os, desc: the base does no I/O }
        db:
          files: ["${base-path}/db/**", "!$test"]
          deny:
            - { pkg: galaxy/internal, desc: imports point inward }
        embedded-temporal:
          files: ["$all", "!${base-path}/deploy/**"]
          deny:
            - { pkg: go.temporal.io/server, desc: it takes ten minutes to compile; only deploy may import it }
            - { pkg: github.com/temporalio/ui-server, desc: only deploy may import it }
  exclusions:
    generated: lax
    presets: [std-error-handling]
    paths: [web/node_modules]
    rules:
      # A table of cases is long, but not hard to follow.
      - { path: _test\.go, linters: [gocognit] }

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]
