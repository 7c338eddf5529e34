# "golangci-lint custom", run in this folder, builds ./custom-gcl: a
# golangci-lint with loopterm in it. See docs/setup.md.
version: v2.15.0
plugins:
  - module: github.com/loopterm/loopterm
    import: github.com/loopterm/loopterm/plugin/golangci
    path: . # the checkout of loopterm
