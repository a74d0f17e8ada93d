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

    # Imports flow one way:
    #   schedule <- plan <- format <- study <- plots <- app
    #   schedule <- search <- study
    # Tests may reach further, to read real files and samples.
    depguard:
      rules:
        schedule:
          files: ["**/core/schedule/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/notice, plateau/core/internal/message, plateau/core/internal/group]
          deny:
            - { pkg: plateau/, desc: core/schedule builds on messages alone }
        plan:
          files: ["**/core/plan/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/plan, plateau/core/schedule, plateau/core/notice, plateau/core/internal]
          deny:
            - { pkg: plateau/, desc: core/plan builds on core/schedule alone }
        exact:
          files: ["**/core/internal/{worktime,logic,exact,periods}/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/schedule, plateau/core/internal/worktime, plateau/core/internal/logic, plateau/core/internal/exact]
          deny:
            - { pkg: plateau/, desc: the exact model knows nothing of plans and searches }
        search:
          files: ["**/core/search/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/search, plateau/core/schedule, plateau/core/notice, plateau/core/internal]
          deny:
            - { pkg: plateau/, desc: core/search builds on core/schedule alone }
        format:
          files: ["**/core/format/**", "!$test"]
          list-mode: lax
          allow: [plateau/core/format, plateau/core/plan, plateau/core/schedule, plateau/core/notice, plateau/core/internal]
          deny:
            - { pkg: plateau/, desc: core/format builds on core/plan and core/schedule alone }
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
