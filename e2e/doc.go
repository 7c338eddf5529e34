// Package e2e tests loopterm inside the real programs that run it: the go
// command, gopls and golangci-lint.
//
// It is a module of its own so that users of loopterm inherit none of its
// dependencies, and so that the main module's tests stay quick. The first run
// compiles gopls and golangci-lint, which takes minutes:
//
//	go test -C e2e -count=1 -timeout 30m ./...
package e2e
