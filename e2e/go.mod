module github.com/loopterm/loopterm/e2e

go 1.26.0

replace github.com/loopterm/loopterm => ../
