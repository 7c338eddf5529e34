# For a golangci-lint built from .custom-gcl.yml. See docs/setup.md.
version: "2"

linters:
  default: none
  enable:
    - loopterm
  settings:
    custom:
      loopterm:
        type: module
        description: Reports loops that never end, or end only by overflow.
        settings:
          inputs: false # also report loops that hang only for some input
          all-overflows: false # also report the idioms that end by overflow
          unproved: false # report every loop that is not proved to terminate

issues: # by default, golangci-lint shows only the first few
  max-issues-per-linter: 0
  max-same-issues: 0
