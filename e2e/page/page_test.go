// Package page tests the page of "loopterm report -html" in headless Chromium,
// which must be on PATH.
package page

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"golang.org/x/tools/txtar"
)

var screenshot = flag.String("screenshot", "", "write a picture of the example's page to `file`")

// extractShop writes the test's module to a new directory with the given name.
func extractShop(t *testing.T, name string) string {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/shop.txtar")
	if err != nil {
		t.Fatal(err)
	}
	fsys, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(t.TempDir(), name)
	if err := os.CopyFS(dir, fsys); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestPage(t *testing.T) {
	browser := startBrowser(t)
	address := writePage(t, extractShop(t, "shop"), "./...")

	t.Run("summary", func(t *testing.T) {
		p := open(t, browser, address)
		p.shows(".headline", "16% of 6 loops proved to end")
		p.shows("tbody th", "example.com/shop/cart|example.com/shop/stock")
		p.shows("tbody tr:first-child td", "3|1|1|0|0|1|33%|")
		p.mentions("#faults code", "cart/cart.go:11:2|stock/stock.go:4:2|stock/stock.go:9:2")
		p.mentions("h2", "Commonest reasons for unknown")
	})

	t.Run("marks have a sign and a word", func(t *testing.T) {
		p := open(t, browser, address)
		p.click("tbody a")
		p.shows(".marks a", "✓terminates|↻overflows|?unknown")
		p.shows(".chosen .number", "11|12") // a package opens at its first fault
	})

	t.Run("details", func(t *testing.T) {
		p := open(t, browser, address+"#cart/cart.go:4:2")
		p.mentions("aside dt", "Reason|Bound")
		p.mentions("aside dd", "at most len(prices) iterations")
		p.shows("aside figure", "")

		p.click("a[href='#cart/cart.go:11:2']")
		p.mentions("aside dt", "Shape")
		p.mentions("aside figcaption", "bound of i < 10")
		p.mentions("aside figcaption", "wraps round")
		p.mentions("aside figure .y", "-9.2e18")

		p.do(chromedp.Evaluate[chromedp.Void]("history.back()"))
		p.shows("aside h2", "✓terminates")

		p = open(t, browser, address+"#stock/stock.go:9:2")
		p.mentions("aside dd", "hi = 65535")
	})

	t.Run("filter", func(t *testing.T) {
		p := open(t, browser, address)
		for _, verdict := range []string{"terminates", "overflows", "unknown"} {
			p.click("#filter [value=" + verdict + "]")
		}
		p.shows("tbody th", "example.com/shop/stock")
		p.press("j")
		p.shows("aside h2", "∞infinite")
		p.click("#filter [value=may-hang]")
		p.shows(".marks a[href$='9:2']", "")
		p.click("#filter [value=may-hang]")
		p.shows(".marks a[href$='9:2']", "!may-hang")
	})

	t.Run("keyboard", func(t *testing.T) {
		p := open(t, browser, address)
		p.press(kb.Tab + kb.Tab + " ") // past the title, to the first box of the filter
		p.shows("#filter label:has(:not(:checked):focus)", "✓terminates1")
		for _, step := range []struct{ key, focus string }{
			{"j", "↻overflows"}, {"j", "?unknown"}, {"j", "∞infinite"}, {"k", "?unknown"},
		} {
			p.press(step.key)
			p.shows("main :focus", step.focus)
		}
		p.press(kb.Escape)
		p.mentions(".headline", "6 loops")
		p.press("/stock")
		p.shows("#packages .name", "stock")
		p.press(kb.Tab + kb.Tab + kb.Enter)
		p.shows("main :focus", "∞infinite")
	})

	t.Run("light and dark", func(t *testing.T) {
		p := open(t, browser, address)
		for scheme, want := range map[string]string{"light": "dark on light", "dark": "light on dark"} {
			p.prefer(scheme)
			got := p.evaluate(`["color", "backgroundColor"]
				.map(name => getComputedStyle(document.body)[name].match(/\d+/)[0] > 127 ? "light" : "dark")
				.join(" on ")`)
			if got != want {
				t.Errorf("the %s scheme is %s", scheme, got)
			}
		}
	})

	t.Run("markup stays text", func(t *testing.T) {
		// Seen from a folder beside them, files have their full names.
		dir := extractShop(t, "</script><b> #%é")
		p := open(t, browser, writePage(t, filepath.Join(dir, "docs"), "../stock"))
		p.click("#faults a")
		p.shows("main h2 code", filepath.Join(dir, "stock", "stock.go"))
		p.mentions(".line code", `// Markup has </script><script>document.title = "changed"</script> in its comment.`)
		p.mentions(".line code", "for next() != \"</script><img src=x><!--\" {|\t\tprint(`<b>&amp;</b>`)")
		if got := p.evaluate(`document.title + ", " + document.querySelectorAll("script, img, b").length`); got != "loopterm: ../stock, 2" {
			t.Errorf("the title and the number of scripts, images and bold texts are %q", got)
		}
	})
}

// prefer sets the user's colour scheme.
func (p tab) prefer(scheme string) {
	p.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		p.Fatal(err)
	}
}

// TestExample opens the page of the example. It also makes the picture in the docs:
//
//	go test -C e2e ./page -run Example -screenshot $PWD/docs/images/report.png
func TestExample(t *testing.T) {
	p := open(t, startBrowser(t), writePage(t, "../..", "-test=false", "./testdata/example", "./..."))
	p.prefer("light")
	p.do(chromedp.EmulateViewport(1360, 780, chromedp.EmulateScale(1.5)))
	p.do(chromedp.Click(chromedp.Search(`//a[contains(., "x repeats")]`)))
	p.mentions("aside figcaption", "bound of x <= 10")
	if *screenshot != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(*screenshot, picture, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// BenchmarkOpenStd measures how long the page for the standard library takes to show its summary.
func BenchmarkOpenStd(b *testing.B) {
	browser := startBrowser(b)
	address := writePage(b, ".", "std")
	for b.Loop() {
		p := open(b, browser, address)
		p.mentions("tbody th", "unicode/utf8")
		p.do(chromedp.Evaluate[chromedp.Void]("new Promise(requestAnimationFrame)", chromedp.EvalAwaitPromise))
	}
}
