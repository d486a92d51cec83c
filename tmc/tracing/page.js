"use strict";
// Steps through the rows of `tmc trace --format jsonl`. All text goes in through textContent.

const element = (id) => document.getElementById(id);
const { machine, halted, rows } = JSON.parse(element("trace").textContent);
const last = rows.length - 1;
const unit = rows[0].bits === undefined ? "size" : "bits";
let current = 0;

function make(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function fill(list, entries) {
  list.replaceChildren(
    ...entries.flatMap(([name, ...content]) => {
      const value = make("dd", "");
      value.append(...content);
      return [make("dt", name), value];
    }),
  );
}

// A tape comes as its cells with spaces between them, and the head's cell in brackets.
function cellsOf(tape) {
  return tape.split(" ").map((cell) => {
    const isHead = cell.length > 2 && cell.startsWith("[") && cell.endsWith("]");
    return make("span", isHead ? cell.slice(1, -1) : cell, isHead ? "cell head" : "cell");
  });
}

function showTuringMachine(tm) {
  fill(element("tapes"), [
    ["state", `${tm.state}, after ${tm.step} ${tm.step === 1 ? "step" : "steps"}`],
    ["input", ...cellsOf(tm.input)],
    ...Object.entries(tm.tapes).map(([name, tape]) => [name, ...cellsOf(tape)]),
    ...(tm.output === undefined ? [] : [["output", ...tm.output]]),
    ["rule", tm.rule || "it has halted", make("span", tm.origin, "hint")],
  ]);
}

const across = (index) => 2 + (896 * index) / Math.max(last, 1);

// Sizes can be beyond any number, so they are compared as BigInts.
function drawCurve() {
  const sizes = rows.map((row) => BigInt(row[unit]));
  const peak = sizes.reduce((a, b) => (a > b ? a : b), 1n);
  const height = (size) => 129 - Number((size * 1080n) / peak) / 10;
  const points = sizes.map((size, index) => `${across(index)},${height(size)}`);
  element("line").setAttribute("points", points.join(" "));
  element("peak").textContent = `${unit}: from 0 to ${peak.toLocaleString("en")}`;
}

function show(index) {
  current = Math.min(Math.max(index, 0), last);
  const row = rows[current];
  const figures = ["beta", "closures", "bits", "size"].filter((name) => name in row);
  const ending = current < last ? "" : halted ? " The run ends here." : " The window ends here.";
  element("position").textContent =
    `Transition ${row.transition}${row.rule ? ` (${row.rule})` : ""}: ` +
    `${figures.map((name) => `${name} ${row[name]}`).join(", ")}.${ending}`;
  if (row.tm) showTuringMachine(row.tm);
  fill(element("state"), Object.entries(row.state));
  for (const end of ["x1", "x2"]) element("cursor").setAttribute(end, across(current));
  element("slider").value = current;
}

// The first row of the next machine step, or of the one that the row before is in.
function stepAway(direction) {
  const stepAt = (index) => rows[index].tm?.step;
  let index = Math.min(Math.max(current + direction, 0), last);
  while (index > 0 && index < last && stepAt(index) === stepAt(index - 1)) index += direction;
  return index;
}

const moves = {
  first: () => 0,
  "previous-step": () => stepAway(-1),
  previous: () => current - 1,
  next: () => current + 1,
  "next-step": () => stepAway(1),
  last: () => last,
};
const keys = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };

for (const [id, move] of Object.entries(moves)) element(id).onclick = () => show(move());
document.onkeydown = (event) => {
  const name = keys[event.key];
  if (!name || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(((event.shiftKey && moves[`${name}-step`]) || moves[name])());
};
element("slider").max = last;
element("slider").oninput = (event) => show(Number(event.target.value));
element("machine").textContent = machine;
for (const id of ["turing-machine", "previous-step", "next-step"]) element(id).hidden = !rows[0].tm;
drawCurve();
show(0);
