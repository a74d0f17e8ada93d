version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - gocyclo
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam

  settings:
    gocyclo:
      min-complexity: 20
    misspell:
      locale: UK
      # Comments only, less the words that stand in them as identifiers.
      mode: restricted
      ignore-rules: [dialog, dialogs, color, center, gray, summarize]
    nolintlint:
      require-explanation: true
      require-specific: true

    # Imports flow one way, from each layer to those before it:
    #   base <- schedule <- model <- plan <- format <- study <- plots <- app
    #           schedule <- search;  plan, search <- engine <- study
    # Tests may reach further, to read real files and samples.
    depguard:
      rules:
        base:
          files: ["**/core/internal/base/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/notice, plateau/core/internal/base, plateau/core/internal/message]
          deny:
            - { pkg: plateau/, desc: the base knows nothing of schedules }
        schedule:
          files: ["**/core/schedule/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/notice, plateau/core/internal/base, plateau/core/internal/message]
          deny:
            - { pkg: plateau/, desc: core/schedule builds on the base alone }
        model:
          files: ["**/core/internal/model/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/schedule, plateau/core/internal/base, plateau/core/internal/model]
          deny:
            - { pkg: plateau/, desc: the model knows nothing of plans and searches }
        plan:
          files: ["**/core/plan/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/plan, plateau/core/schedule, plateau/core/notice, plateau/core/internal/base, plateau/core/internal/model]
          deny:
            - { pkg: plateau/, desc: core/plan builds on the model }
        search:
          files: ["**/core/search/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/search, plateau/core/schedule, plateau/core/notice, plateau/core/internal/base, plateau/core/internal/message]
          deny:
            - { pkg: plateau/, desc: core/search builds on core/schedule alone }
        format:
          files: ["**/core/format/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/format, plateau/core/plan, plateau/core/schedule, plateau/core/notice, plateau/core/internal/base, plateau/core/internal/model]
          deny:
            - { pkg: plateau/, desc: core/format builds on core/plan and knows no search }
        engine:
          files: ["**/core/internal/engine/**", "!$test"]
          deny:
            - { pkg: plateau/core/format, desc: the engine reads no files }
            - { pkg: plateau/core/study, desc: the engine knows nothing of studies }
        testkit:
          files: ["$all", "!$test", "!**/core/internal/testkit/**", "!**/core/internal/planbench/**"]
          deny:
            - { pkg: plateau/core/internal/testkit, desc: only tests and benchmarks use the test kit }
        core:
          files: ["**/core/study/**", "**/core/internal/**", "!$test"]
          deny:
            - { pkg: plateau/plots, desc: core draws nothing }
            - { pkg: plateau/app, desc: core knows nothing of the programs }
        plots:
          files: ["**/plots/*.go", "**/plots/internal/**"]
          deny:
            - { pkg: plateau/app, desc: plots knows nothing of the programs }
        resources:
          files: ["**/resources/*.go", "!$test"]
          deny:
            - { pkg: plateau/, desc: resources only embeds files }
        headless:
          files: ["$all", "!**/app/plateau/*.go", "!**/app/internal/ui/**"]
          deny:
            - { pkg: fyne.io/, desc: only app/plateau and app/internal/ui use Fyne }
            - { pkg: github.com/sqweek/dialog, desc: only app/plateau and app/internal/ui use cgo }
            - { pkg: plateau/app/internal/ui, desc: only app/plateau uses the views }

  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
