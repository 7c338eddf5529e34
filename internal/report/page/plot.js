
// The counter drawn against the iteration.

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const charWidth = 6.7, labelHeight = 13; // of an axis label

// spaced keeps, in order of importance, the labels that overlap no earlier one.
function spaced(labels) {
  const kept = [];
  for (const label of labels) {
    if (kept.every(other => Math.abs(other.at - label.at) >= (other.size + label.size) / 2)) kept.push(label);
  }
  return kept;
}

function chartView(chart) {
  const { points, limit, counter } = chart;
  const first = points[0], last = points.at(-1);
  const byHeight = points.toSorted((a, b) => a.y - b.y);
  const wraps = points.flatMap((p, i) => p.wrapped && i > 0 ? [p, points[i - 1]] : []);
  const levels = [limit, byHeight[0], byHeight.at(-1), first, ...points].filter(Boolean);

  const width = 380, height = 240, top = 26, bottom = height - 46, right = width - 34;
  const y = level => bottom - level.y * (bottom - top);
  const yLabels = spaced(levels.map(l => ({ at: y(l), size: 1.6 * labelHeight, text: l.value })));
  const left = 20 + charWidth * Math.max(...yLabels.map(label => label.text.length));
  const x = point => left + point.x * (right - left);
  const xSize = charWidth * (2 + Math.max(...points.map(p => p.iteration.length)));
  const xLabels = spaced([first, ...wraps, ...points].map(p => ({ at: x(p), size: xSize, text: p.iteration })));
  const rule = (kind, at) => svg("line", { class: kind, x1: left - 8, x2: width, y1: at, y2: at });

  const steps = points.slice(1).map((p, i) => svg("line", {
    class: p.wrapped ? "wrap" : p.skips ? "step skips" : "step",
    x1: x(points[i]), y1: y(points[i]), x2: x(p), y2: y(p),
  }));
  const dots = points.map(p => svg("circle", { cx: x(p), cy: y(p), r: points.length > 40 ? 1.8 : 3 },
    svg("title", {}, `iteration ${p.iteration}: ${counter} = ${p.value}`)));
  const ending = chart.ends
    ? svg("rect", { class: "end", x: x(last) - 5, y: y(last) - 5, width: 10, height: 10 })
    : svg("text", { class: "onward", x: x(last) + 8, y: y(last) + 4 }, "···");
  const summary = `${counter} goes from ${first.value} to ${last.value} by iteration ${last.iteration}` +
    (wraps.length ? ", wrapping round on the way" : "") + (chart.ends ? ", where the loop ends" : ", and so on");

  const key = (kind, ...text) => el("span", {},
    svg("svg", { "viewBox": "0 0 22 10", "aria-hidden": true }, kind === "end"
      ? svg("rect", { class: kind, x: 12, y: 1, width: 8, height: 8 })
      : svg("line", { class: kind, x1: 1, x2: 22, y1: 5, y2: 5 })), text);

  return el("figure", {},
    svg("svg", { "viewBox": `0 0 ${width} ${height}`, "role": "img", "aria-label": summary },
      yLabels.map(label => [rule("grid", label.at), svg("text", { class: "y", x: left - 13, y: label.at + 4 }, label.text)]),
      xLabels.map(label => svg("text", { class: "x", x: label.at, y: bottom + 22 }, label.text)),
      svg("text", { class: "axis", x: 2, y: 11 }, counter),
      svg("text", { class: "axis x", x: (left + right) / 2, y: height - 4 }, "iteration"),
      limit && rule("limit", y(limit)), steps, ending, dots),
    el("figcaption", {},
      limit && key("limit", "bound", chart.test && [" of ", el("code", {}, chart.test)]),
      wraps.length > 0 && key("wrap", "wraps round"),
      points.some(p => p.skips && !p.wrapped) && key("step skips", "equal steps"),
      chart.ends && key("end", "loop ends")));
}
