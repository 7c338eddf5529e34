// Source code with its loops marked.

// el makes an element. Strings among the children become text, never markup,
// and children that are false, empty or missing are left out.
function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

// Each verdict has a sign of its own, so that colour is never the only mark.
const verdicts = {
  "terminates": { sign: "✓", means: "It goes round finitely often, for every input." },
  "overflows": { sign: "↻", means: "Its test ends it only after a counter has wrapped round." },
  "infinite": { sign: "∞", means: "No exit is ever taken." },
  "may-hang": { sign: "!", means: "It ends for some inputs, and not for others." },
  "unknown": { sign: "?", means: "Nothing was proved." },
};

function verdictLabel(verdict) {
  return [el("span", { "class": "sign", "aria-hidden": true }, verdicts[verdict].sign), verdict];
}

function badge(verdict) {
  return el("span", { class: `badge ${verdict}` }, verdictLabel(verdict));
}

const goToken = new RegExp([
  /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
  /(?<literal>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\b\d[\w.]*)/,
  /\b(?<keyword>break|case|chan|const|continue|default|defer|else|fallthrough|for|func|goto|go|if|interface|map|range|return|select|struct|switch|type|var)\b/,
].map(part => part.source).join("|"), "g");

// highlight returns the nodes of each line of text.
function highlight(text) {
  const lines = [[]];
  const add = (piece, kind) => piece.split("\n").forEach((part, i) => {
    if (i > 0) lines.push([]);
    lines.at(-1).push(kind ? el("span", { class: kind }, part) : part);
  });
  let end = 0;
  for (const match of text.matchAll(goToken)) {
    add(text.slice(end, match.index));
    add(match[0], Object.keys(match.groups).find(kind => match.groups[kind]));
    end = match.index + match[0].length;
  }
  add(text.slice(end));
  return lines;
}

// excerptView shows an excerpt with the given loops marked: a link beside the
// first line of each, and a rule down its side.
function excerptView(excerpt, loops) {
  const rows = new Map();
  const addRow = (line, code) => rows.set(line, el("div", { "class": "line", "data-line": line },
    el("span", { class: "marks" }), el("span", { class: "number" }, String(line)), el("code", {}, code)));
  if (excerpt.text) highlight(excerpt.text).forEach((code, i) => addRow(excerpt.line + i, code));

  for (const loop of loops) {
    if (!rows.has(loop.line)) addRow(loop.line, el("span", { class: "comment" }, "(the source could not be read)"));
    rows.get(loop.line).firstChild.append(el("a", {
      "id": `loop-${loop.index}`,
      "class": `badge ${loop.verdict}`,
      "href": loop.link,
      "aria-label": `${loop.verdict}, line ${loop.line}`,
    }, verdictLabel(loop.verdict)));
    // An inner loop comes later, and so takes its lines from the outer one.
    for (let line = loop.line; line <= loop.lastLine && rows.has(line); line++) {
      rows.get(line).className = `line in-loop ${loop.verdict}`;
    }
  }
  return el("section", { class: "excerpt" }, [...rows.values()]);
}
