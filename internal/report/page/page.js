
// The page's views and controls. The address's fragment names the chosen loop,
// so links and the browser's history work; with none, the summary is shown.

const { packages = [], obstacles = [], errors = [] } = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
const aside = document.querySelector("aside");
const search = document.getElementById("search");

const loops = []; // in the order in which j and k visit them
for (const pkg of packages) {
  for (const file of pkg.files) {
    file.loops = file.excerpts.flatMap(excerpt => excerpt.loops);
    for (const loop of file.loops) {
      const place = `${file.name}:${loop.line}:${loop.column}`;
      loops.push(Object.assign(loop, { pkg, file, place, link: "#" + encodeURI(place), index: loops.length }));
    }
  }
  pkg.loops = pkg.files.flatMap(file => file.loops);
}

const shownVerdicts = new Set(Object.keys(verdicts));
const shown = loop => shownVerdicts.has(loop.verdict);
let chosen; // a loop, or undefined for the summary

const number = new Intl.NumberFormat("en").format;
const plural = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const count = (loops, verdict) => loops.filter(loop => loop.verdict === verdict).length;
const proved = loops => `${Math.floor(100 * count(loops, "terminates") / loops.length)}%`; // 100% means all
const baseName = file => file.name.split(/[/\\]/).at(-1);

// entry returns the loop at which to open a package or a file, if any is shown.
const entry = loops => loops.find(loop => shown(loop) && loop.message) ?? loops.find(shown);

// shortPath drops the folders that all packages share, such as the module's path.
const shortPath = (() => {
  const paths = packages.map(pkg => pkg.path.split("/"));
  let n = 0;
  while (paths.length > 0 && paths.every(path => path.length > n + 1 && path[n] === paths[0][n])) n++;
  return pkg => pkg.path.split("/").slice(n).join("/");
})();

function bar(loops) {
  return el("span", { "class": "bar", "aria-hidden": true }, Object.keys(verdicts).map(verdict => {
    const n = count(loops, verdict);
    return n > 0 && el("span", { class: verdict, style: `flex-grow: ${n}`, title: `${verdict}: ${number(n)}` });
  }));
}

function summaryView() {
  return el("div", { class: "summary" },
    errors.length > 0 && el("section", { class: "errors infinite" },
      el("h2", {}, "This report is incomplete"), el("pre", {}, errors.join("\n"))),
    loops.length === 0 ? el("p", { class: "headline" }, "There are no loops in these packages.") : [
      el("p", { class: "headline" }, el("strong", {}, proved(loops)), ` of ${plural(loops.length, "loop")} proved to end`),
      bar(loops), faultsView(), packageTable(), obstaclesView(),
    ]);
}

function faultsView() {
  const faults = loops.filter(loop => loop.message && shown(loop));
  const row = loop => el("li", {}, el("a", { href: loop.link },
    badge(loop.verdict), el("span", {}, loop.message), el("code", {}, loop.place)));
  // With -unproved there can be thousands, which would bury the rest.
  const few = 20, list = el("ul", { id: "faults", class: "card" }, faults.slice(0, few).map(row));
  const more = el("button", {}, `Show all ${number(faults.length)}`);
  more.addEventListener("click", () => {
    fill(list, {}, faults.slice(few).map(row));
    list.children[few].firstChild.focus();
    more.remove();
  });
  const none = loops.some(loop => loop.message) ? "No faulty loops with these verdicts" : "No faulty loops";
  return el("section", {},
    el("h2", {}, faults.length > 0 ? plural(faults.length, "faulty loop") : none),
    faults.length > 0 && list, faults.length > few && more);
}

function packageTable() {
  const cell = n => el("td", n === 0 ? { class: "zero" } : {}, number(n));
  const row = (name, loops) => el("tr", {}, el("th", { scope: "row" }, name),
    cell(loops.length), Object.keys(verdicts).map(verdict => cell(count(loops, verdict))),
    el("td", {}, proved(loops)), el("td", {}, bar(loops)));
  const heads = ["package", "loops", ...Object.keys(verdicts), "proved"];
  return el("section", {}, el("h2", {}, "Packages"), el("div", { class: "card" }, el("table", {},
    el("thead", {}, el("tr", {}, heads.map(head => el("th", { scope: "col" }, head)), el("td"))),
    el("tbody", {}, packages.map(pkg => {
      const first = entry(pkg.loops);
      return first && row(el("a", { href: first.link }, pkg.path), pkg.loops);
    })),
    el("tfoot", {}, row("total", loops)))));
}

function obstaclesView() {
  return obstacles.length > 0 && shownVerdicts.has("unknown") && el("section", {},
    el("h2", {}, "Commonest reasons for unknown"),
    el("ul", { id: "obstacles", class: "card" },
      obstacles.map(o => el("li", {}, el("strong", {}, number(o.loops)), o.name))));
}

function fileView(file) {
  const excerpts = file.excerpts.filter(excerpt => excerpt.loops.some(shown));
  return el("div", { class: "file" },
    el("h2", {}, el("code", {}, file.name), el("span", {}, `${plural(file.loops.length, "loop")}, ${proved(file.loops)} proved`)),
    excerpts.map(excerpt => excerptView(excerpt, excerpt.loops.filter(shown))),
    excerpts.length === 0 && el("p", {}, "The filter hides every loop in this file."));
}

function loopView(loop) {
  const fact = (name, value, ...rest) => value && [el("dt", {}, name), el("dd", {}, value, rest)];
  const code = text => el("code", {}, text);
  const step = (by, name, text) => {
    const to = neighbour(by);
    return to && el("a", { "href": to.link, "aria-label": name, "title": name }, text);
  };
  return el("div", { class: loop.verdict },
    el("div", { class: "title" }, el("h2", {}, verdictLabel(loop.verdict)), step(-1, "Previous loop", "↑"), step(1, "Next loop", "↓")),
    el("p", { class: "means" }, verdicts[loop.verdict].means),
    loop.message && el("p", { class: "message" }, loop.message),
    loop.chart && chartView(loop.chart),
    el("dl", {},
      fact("Reason", !loop.message?.includes(loop.reason) && loop.reason),
      fact("Bound", loop.bound && (loop.exact ? "exactly " : "at most "), code(loop.bound), loop.bound === "1" ? " iteration" : " iterations"),
      fact("Witness", loop.witness && Object.entries(loop.witness).map(([name, value]) => el("div", {}, code(`${name} = ${value}`)))),
      fact("Shape", loop.shape),
      fact("Ideal", loop.ideal, " on unbounded integers"),
      fact("Check", loop.category),
      fact("Function", loop.function && code(loop.function)),
      fact("Place", code(loop.place))));
}

function drawPackages() {
  const item = (name, loops, current, ...rest) => {
    const first = entry(loops);
    const faults = loops.filter(loop => loop.message && shown(loop)).length;
    return first && el("li", {}, el("a", { "href": first.link, "aria-current": current, "title": name },
      el("span", { class: "name" }, el("bdi", {}, name)),
      faults > 0 && el("span", { "class": "faults infinite", "aria-label": plural(faults, "faulty loop") }, number(faults)),
      bar(loops)), rest);
  };
  const list = document.getElementById("packages");
  list.replaceChildren();
  fill(list, {}, [
    el("li", {}, el("a", { "href": "#", "aria-current": !chosen }, "Summary")),
    packages.filter(pkg => pkg.path.toLowerCase().includes(search.value.toLowerCase())).map(pkg =>
      item(shortPath(pkg), pkg.loops, false, pkg === chosen?.pkg &&
        el("ul", {}, pkg.files.map(file => item(baseName(file), file.loops, file === chosen.file))))),
  ]);
  list.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}

// draw shows the chosen loop. It keeps the source in place unless told that it changed.
function draw(changed) {
  if (changed) {
    drawPackages();
    main.replaceChildren(chosen ? fileView(chosen.file) : summaryView());
    main.scrollTo(0, 0);
  }
  aside.hidden = !chosen;
  if (!chosen) return;
  aside.replaceChildren(loopView(chosen));

  for (const row of main.querySelectorAll(".line")) {
    const line = Number(row.dataset.line);
    row.classList.toggle("chosen", shown(chosen) && chosen.line <= line && line <= chosen.lastLine);
  }
  main.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const mark = markOf(chosen);
  mark?.setAttribute("aria-current", true);
  mark?.scrollIntoView({ block: changed ? "center" : "nearest" });
}

function markOf(loop) {
  return loop && document.getElementById(`loop-${loop.index}`);
}

function followAddress() {
  const before = chosen;
  chosen = loops.find(loop => loop.link === location.hash);
  draw(!chosen || chosen.file !== before?.file);
}

// neighbour returns the shown loop after (by 1) or before (by -1) the chosen one.
function neighbour(by) {
  let i = (chosen?.index ?? -1) + by;
  while (loops[i] && !shown(loops[i])) i += by;
  return loops[i];
}

fill(document.getElementById("filter"), {}, Object.keys(verdicts).map(verdict => {
  const box = el("input", { type: "checkbox", checked: "", value: verdict, autocomplete: "off" });
  box.addEventListener("change", () => {
    if (box.checked) shownVerdicts.add(verdict); else shownVerdicts.delete(verdict);
    draw(true);
  });
  return el("label", { class: verdict, title: verdicts[verdict].means },
    box, verdictLabel(verdict), el("strong", {}, number(count(loops, verdict))));
}));

search.addEventListener("input", drawPackages);

addEventListener("hashchange", () => {
  followAddress();
  (markOf(chosen) ?? main).focus({ preventScroll: true });
});

addEventListener("keydown", event => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey) return;
  const go = loop => loop && location.assign(loop.link);
  switch (event.key) {
    case "j": go(neighbour(1)); break;
    case "k": go(neighbour(-1)); break;
    case "/": search.focus(); break;
    case "Escape": location.hash = ""; break;
    default: return;
  }
  event.preventDefault();
});

followAddress();
