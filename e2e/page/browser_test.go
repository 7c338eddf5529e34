package page

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience is how long a page may take to do what a test waits for.
const patience = 30 * time.Second

// command runs a program in dir.
func command(t testing.TB, dir, name string, args ...string) {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
}

// writePage runs "loopterm report -html" in dir, and returns the page's address.
func writePage(t testing.TB, dir string, args ...string) string {
	t.Helper()
	out := t.TempDir()
	loopterm, page := filepath.Join(out, "loopterm"), filepath.Join(out, "report.html")
	command(t, "../..", "go", "build", "-o", loopterm, "./cmd/loopterm")
	command(t, dir, loopterm, append([]string{"report", "-html", page}, args...)...)
	return (&url.URL{Scheme: "file", Path: page}).String()
}

// startBrowser starts headless Chromium for the length of the test.
func startBrowser(t testing.TB) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatalf("these tests need Chromium: %v", err)
	}
	ctx, cancel := chromedp.NewContext(context.Background(), chromedp.WithAllocatorOptions(
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	))
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// A tab shows one page. It fails the test if the page's script throws, if the
// browser logs an error, or if the page asks for any other file.
type tab struct {
	testing.TB
	ctx context.Context
}

func open(t testing.TB, browser context.Context, address string) tab {
	t.Helper()
	ctx, cancel := chromedp.NewContext(browser)
	t.Cleanup(cancel)
	err := chromedp.Listen(ctx, func(event any) {
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw: %s", event.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			if event.Entry.Level == "error" {
				t.Errorf("the browser logged: %s", event.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(address, event.Request.URL) {
				t.Errorf("the page asked for %s", event.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1400, 800), chromedp.Navigate(address))
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// evaluate returns the value of a JavaScript expression that yields a string.
func (p tab) evaluate(expression string) string {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](expression))
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// texts returns the text of each element that matches, joined by "|".
func (p tab) texts(selector string) string {
	p.Helper()
	quoted, _ := json.Marshal(selector)
	return p.evaluate(`[...document.querySelectorAll(` + string(quoted) + `)].map(e => e.textContent).join("|")`)
}

// await waits until the texts of the elements that match satisfy ok.
func (p tab) await(selector, want string, ok func(got string) bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		if got := p.texts(selector); ok(got) {
			return
		} else if time.Now().After(deadline) {
			p.Fatalf("%s shows %q, want %q", selector, got, want)
		}
	}
}

func (p tab) shows(selector, want string) {
	p.Helper()
	p.await(selector, want, func(got string) bool { return got == want })
}

func (p tab) mentions(selector, want string) {
	p.Helper()
	p.await(selector, want, func(got string) bool { return strings.Contains(got, want) })
}
