version: "2"
linters:
  enable:
    - bodyclose
    - misspell
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      mode: restricted
      ignore-rules:
        - normalize # the name of a command and a modifier
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
