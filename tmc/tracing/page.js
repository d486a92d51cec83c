"use strict";
// Shows a run and answers the controls. All text goes in through textContent.
/* global readRun, Replay */

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);
const { detail, track, isProgram, decimal, rows, steps } = readRun(element("run").textContent);
// A plain term has no machine steps, and its transitions take their place.
/** @type {Moment[]} */
const moments = track ? steps : rows;
const lastMoment = moments.length - 1;
const lastRow = rows[rows.length - 1];
const CELLS_SHOWN = 48;

let at = 0; // among the moments
let row = 0; // -1 outside the window

// ---- Text

/** @param {bigint | number} figure */
const grouped = (figure) => figure.toLocaleString("en");

/** @param {string} tag @param {string} text */
function make(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @param {string} id @param {[string, ...(string | Node)[]][]} entries */
function fill(id, entries) {
  element(id).replaceChildren();
  for (const [name, ...content] of entries) {
    const value = make("dd", "");
    value.append(...content);
    element(id).append(make("dt", name), value);
  }
}

/** @param {Moment} moment */
function figuresOf({ beta, count, bits }) {
  const figures = [];
  if (detail.hasBeta) figures.push(`β-steps ${grouped(beta)}`);
  if (detail.countName) figures.push(`${detail.countName} ${grouped(count)}`);
  if (detail.hasBits) figures.push(`bits ${grouped(bits)}`);
  return figures.join(", ");
}

// ---- The Turing machine

/** @param {string} symbol */
const cellOf = (symbol, kind = "") => make("span", symbol === " " ? "␣" : symbol, `cell ${kind}`);

// A long tape turns by whole pages, so that the head moves and the cells stay.
/** @param {Tape} tape @param {string} blank */
function cellsOf({ first, last, head, cells }, blank) {
  const page = Math.floor(head / CELLS_SHOWN) * CELLS_SHOWN;
  const fits = last - first < CELLS_SHOWN;
  const from = fits ? first : Math.max(first, page - 1);
  const to = fits ? last : Math.min(last, page + CELLS_SHOWN);
  const shown = from > first ? [cellOf("…", "more")] : [];
  for (let place = from; place <= to; place++)
    shown.push(cellOf(cells.get(place) || blank, place === head ? "head" : ""));
  return to < last ? [...shown, cellOf("…", "more")] : shown;
}

/** @param {string} output */
function outputCells(output) {
  const symbols = [...output];
  const shown = symbols.slice(-CELLS_SHOWN).map((symbol) => cellOf(symbol));
  return symbols.length > CELLS_SHOWN ? [cellOf("…", "more"), ...shown] : shown;
}

/** @param {Track} track */
function showTuringMachine(track) {
  const { tapes, output } = new Replay(track, steps, at);
  const { action } = steps[at];
  /** @type {[string, ...(string | Node)[]][]} */
  const entries = [["state", action.state]];
  const input = tapes[tapes.length - 1];
  for (const tape of [input, ...tapes.slice(0, -1)]) {
    const value = decimal && tape !== input ? tape.value(track.blank) : null;
    const asNumber = value === null ? [] : [` = ${grouped(value)}`];
    entries.push([tape.name, ...cellsOf(tape, track.blank), ...asNumber]);
  }
  if (output !== null) entries.push(["output", ...outputCells(output)]);
  entries.push(["next rule", action.rule || "it has halted", make("div", action.origin, "hint")]);
  fill("tapes", entries);
}

// ---- The diagram, or the text

/** @type {Map<string, Element>} Graphviz's vertices and edges by their titles; lines by number. */
const places = new Map();

function setUpPlaces() {
  element("place").append(element("picture").content);
  for (const title of element("place").querySelectorAll("g.node > title, g.edge > title")) {
    places.set(title.textContent, title.parentNode);
    title.remove();
  }
  const source = element("source");
  if (source) {
    /** @type {string[]} */
    const lines = source.textContent.replace(/\n$/, "").split("\n");
    source.replaceChildren(...lines.map((line) => make("div", line)));
    lines.forEach((_, index) => places.set(`line ${index + 1}`, source.children[index]));
  }
  element("place").hidden = !places.size;
}

// A state that the diagram lacks, such as one added on import, leaves the one before it lit.
/** @param {number} index */
function vertexAt(index) {
  while (index > 0 && steps[index].action.vertex === undefined) index--;
  const { vertex } = steps[index].action;
  return vertex === undefined ? "start" : `s${vertex}`;
}

// Only its own frame scrolls, and not the page.
/** @param {Element} place */
function bringIntoView(place) {
  const frame = element("place").querySelector(".scroll");
  const [inner, outer] = [place.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  if (place instanceof SVGElement && (inner.left < outer.left || inner.right > outer.right))
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
}

function lightPlace() {
  for (const place of element("place").querySelectorAll(".lit")) place.classList.remove("lit");
  const { call } = steps[at].action;
  // A final state has no line, so the one that led there stays lit.
  const line = steps[at].action.line || steps[Math.max(at - 1, 0)].action.line;
  const place = places.get(vertexAt(at)) || places.get(`line ${line}`);
  if (!place) return;
  place.classList.add("lit");
  bringIntoView(place);
  if (at === lastMoment || (call !== undefined && call === steps[at + 1].action.call)) return;
  const edge = places.get(`${vertexAt(at)}->${vertexAt(at + 1)}`);
  if (edge) edge.classList.add("lit");
}

// ---- The space curve

/** @param {number} index */
const across = (index) => (1000 * index) / Math.max(lastMoment, 1);
/** @param {Row} row */
const momentOf = (row) => (track ? Number(row.step - steps[0].step) : rows.indexOf(row));

function drawCurve() {
  const sizes = moments.map((moment) => (detail.hasBits ? moment.bits : moment.count));
  const peak = sizes.reduce((a, b) => (a > b ? a : b), BigInt(1));
  const heights = sizes.map((size) => Number((size * BigInt(950)) / peak) / 10);
  const points = heights.map((height, index) => `${across(index)},${100 - height}`);
  element("line").setAttribute("points", points.join(" "));
  const [from, to] = [across(momentOf(rows[0])), across(momentOf(lastRow))];
  element("shade").setAttribute("x", from);
  element("shade").setAttribute("width", track ? Math.max(to - from, 3) : 0);
  element("scale").textContent =
    `${detail.hasBits ? "Bits" : "Size"} at each ${track ? "step" : "transition"}, ` +
    `from 0 to ${grouped(peak)}. Click to go there.` +
    (track ? " A step's closures and bits are the peaks since the step before." : "");
}

// ---- The λ side

function nameWindow() {
  const [first, last] = [rows[0], lastRow];
  const steps =
    first.step === last.step
      ? `step ${grouped(first.step)}`
      : `steps ${grouped(first.step)} to ${grouped(last.step)}`;
  const transitions = `transitions ${grouped(first.transition)} to ${grouped(last.transition)}`;
  element("window").textContent = !track
    ? `This page has ${transitions}.`
    : detail.bySteps
    ? `This page has its state at the start of ${steps}, which the curve shades.`
    : `This page has its states for ${transitions}, in ${steps}, which the curve shades.`;
}

function showDetail() {
  const shown = rows[row];
  const rule = shown && shown.rule ? ` (${shown.rule})` : "";
  const from = detail.bySteps ? moments[at].step : moments[at].transition;
  element("transition").textContent = shown
    ? `Transition ${grouped(shown.transition)}${rule}: ${figuresOf(shown)}.`
    : `This step is not in that window. To see it, make the page with --from ${from}.`;
  fill("state", shown ? detail.columns.map((name, i) => [name.toLowerCase(), shown.cells[i]]) : []);
  element("to-window").hidden = Boolean(shown);
  for (const id of ["detail-back", "detail-forward"]) element(id).hidden = !shown || detail.bySteps;
}

// ---- Moving

function positionText() {
  const [now, end] = [moments[at], moments[lastMoment]];
  const ending = track ? track.ending : detail.halted && "The run ends here.";
  const [number, total] = track ? [now.step, end.step] : [now.transition, end.transition];
  const unit = track ? "Step" : "Transition";
  const position = `${unit} ${grouped(number)} of ${ending ? "" : "over "}${grouped(total)}.`;
  if (at < lastMoment) return position;
  const next = detail.bySteps ? now.step : now.transition;
  return `${position} ${ending || `The page ends here; --from ${next} shows what follows.`}`;
}

function show() {
  element("position").textContent = positionText();
  element("slider").value = at;
  for (const end of ["x1", "x2"]) element("cursor").setAttribute(end, across(at));
  showDetail();
  if (!track) return;
  const step = steps[at];
  element("figures").textContent = `Work cells ${grouped(step.cells)}, ${figuresOf(step)}.`;
  showTuringMachine(track);
  lightPlace();
}

/** @param {number} index */
function goTo(index) {
  at = Math.min(Math.max(index, 0), lastMoment);
  row = track ? rows.findIndex(({ step }) => step === moments[at].step) : at;
  show();
}

/** @param {number} index */
function goToRow(index) {
  row = Math.min(Math.max(index, 0), rows.length - 1);
  at = momentOf(rows[row]);
  show();
}

// A program's line, or the outermost call of a routine.
/** @param {Step} step */
const stretchOf = ({ action }) => (isProgram ? action.line : action.call);

function stepOver() {
  const stretch = track ? stretchOf(steps[at]) : undefined;
  let index = at + 1;
  if (stretch !== undefined)
    while (index < lastMoment && stretchOf(steps[index]) === stretch) index++;
  goTo(index);
}

// ---- Playing

let timer = 0;

function pause() {
  clearInterval(timer);
  timer = 0;
  element("play").textContent = "Play";
  element("position").setAttribute("aria-live", "polite");
}

function play() {
  pause();
  if (at === lastMoment) goTo(0);
  const speed = Number(element("speed").value);
  const stride = Math.ceil(speed / 50);
  timer = window.setInterval(() => {
    goTo(at + stride);
    if (at === lastMoment) pause();
  }, (1000 * stride) / speed);
  element("play").textContent = "Pause";
  element("position").setAttribute("aria-live", "off");
}

/** @param {number} change */
function changeSpeed(change) {
  const { selectedIndex, length } = element("speed");
  element("speed").selectedIndex = Math.min(Math.max(selectedIndex + change, 0), length - 1);
  if (timer) play();
}

// ---- Controls

/** @type {Record<string, () => void>} */
const moves = {
  first: () => goTo(0),
  back: () => goTo(at - 1),
  forward: () => goTo(at + 1),
  over: stepOver,
  last: () => goTo(lastMoment),
  "detail-back": () => row >= 0 && goToRow(row - 1),
  "detail-forward": () => row >= 0 && goToRow(row + 1),
  "to-window": () => goToRow(0),
};

/** @type {Record<string, string>} */
const buttonOfKey = {
  Home: "first",
  ArrowLeft: "back",
  " ": "play",
  ArrowRight: "forward",
  o: "over",
  End: "last",
  ShiftArrowLeft: "detail-back",
  ShiftArrowRight: "detail-forward",
  w: "to-window",
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || !(target instanceof Element)) return;
  // These keep their own keys: the list of speeds, a button's Space, and a frame's arrows.
  if (target.matches("select") || (key === " " && target.matches("button"))) return;
  if (key.startsWith("Arrow") && target.matches(".scroll")) return;
  const name = key.length === 1 ? key.toLowerCase() : key;
  const button = (event.shiftKey && buttonOfKey[`Shift${name}`]) || buttonOfKey[name];
  if (button) element(button).click();
  else if ("+=-".includes(key)) changeSpeed(key === "-" ? -1 : 1);
  else return;
  event.preventDefault();
}

/** @param {PointerEvent} event */
function onPointer(event) {
  if (!(event.buttons & 1)) return;
  const { left, width } = element("curve").getBoundingClientRect();
  pause();
  goTo(Math.round(((event.clientX - left) / width) * lastMoment));
}

function setUpControls() {
  for (const [id, move] of Object.entries(moves)) {
    element(id).addEventListener("click", pause);
    element(id).addEventListener("click", move);
  }
  element("play").onclick = () => (timer ? pause() : play());
  // After a click with the pointer, Space should play, and not press that button again.
  for (const button of document.querySelectorAll("button"))
    button.addEventListener("click", (event) => event.detail && button.blur());
  element("speed").onchange = () => changeSpeed(0);
  element("slider").max = lastMoment;
  element("slider").oninput = () => goTo(Number(element("slider").value));
  element("curve").onpointerdown = element("curve").onpointermove = onPointer;
  document.onkeydown = onKey;
  element("over").hidden = !steps.some((step) => stretchOf(step) !== undefined);
  if (isProgram) element("over").textContent = "Next line";
}

for (const id of ["turing-machine", "figures", "detail-controls", "machine-keys"])
  element(id).hidden = !track;
element("machine").textContent = detail.machine;
setUpPlaces();
setUpControls();
nameWindow();
drawCurve();
goTo(track ? momentOf(rows[0]) : 0);
