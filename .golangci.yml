version: "2"
linters:
  enable:
    - bodyclose
    - misspell
    - nilerr
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      mode: restricted
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
