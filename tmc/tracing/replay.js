"use strict";
// Reads the data of track.c and page.c, and replays the recorded actions on the tapes.
/* exported readRun, Replay */

/**
 * @typedef {number | string} Figure  A string of digits above 2^53.
 * @typedef {{state: string, rule: string, origin: string, line: number, vertex?: number,
 *   call?: number, changes: [number, number, string?][], output?: string}} Action
 * @typedef {{name: string, first: number, last: number, from: number, cells: string[]}} StartTape
 * @typedef {{first: Figure, tapes: StartTape[], blank: string, output: ?string, actions: Action[],
 *   steps: Figure[][], ending: ?string}} Track
 * @typedef {{machine: string, columns: string[], hasBeta: boolean, countName: ?string,
 *   hasBits: boolean, bySteps: boolean, halted: boolean, texts: string[],
 *   rows: Figure[][]}} Detail
 * @typedef {{step: bigint, transition: bigint, beta: bigint, count: bigint, bits: bigint}} Moment
 * @typedef {Moment & {action: Action, cells: bigint}} Step
 * @typedef {Moment & {rule: string, cells: string[]}} Row
 */

/** @param {Track} track @returns {Step[]} */
function readSteps(track) {
  let transition = BigInt(0);
  let beta = BigInt(0);
  return track.steps.map((fields, index) => {
    const [action, moreTransitions, moreBeta, cells, count, bits] = fields.map(BigInt);
    transition += moreTransitions;
    beta += moreBeta;
    const step = BigInt(track.first) + BigInt(index);
    return { step, transition, beta, count, bits, cells, action: track.actions[Number(action)] };
  });
}

/** @param {Detail} detail @returns {Row[]} */
function readRows(detail) {
  return detail.rows.map((fields) => {
    const [step, transition, beta, count, bits] = fields.slice(0, 5).map(BigInt);
    const [rule, ...cells] = fields.slice(5).map((index) => detail.texts[Number(index)]);
    return { step, transition, beta, count, bits, rule, cells };
  });
}

/** @param {string} json */
function readRun(json) {
  /** @type {{detail: Detail, track: ?Track, isProgram: boolean, decimal: boolean}} */
  const run = JSON.parse(json);
  return { ...run, rows: readRows(run.detail), steps: run.track ? readSteps(run.track) : [] };
}

// Positions count from where the head stands at the page's first step.
class Tape {
  /** @param {StartTape} start */
  constructor({ name, first, last, from, cells }) {
    this.name = name;
    this.first = first;
    this.last = last;
    this.head = 0;
    this.isWhole = cells.length === last - first + 1;
    this.cells = new Map(cells.map((symbol, index) => [from + index, symbol]));
  }

  // Its value, if it is a counter and the page has all of it: binary digits, low bit first.
  /** @param {string} blank @returns {?bigint} */
  value(blank) {
    let text = "";
    for (let place = this.last; place >= this.first; place--) {
      const symbol = this.cells.get(place) || blank;
      text += symbol === blank ? " " : /^[01]$/.test(symbol) ? symbol : "x";
    }
    const digits = text.trim();
    return this.isWhole && /^[01]*$/.test(digits) ? BigInt(`0b0${digits}`) : null;
  }

  /** @param {number} move @param {string} [symbol] */
  act(move, symbol) {
    if (symbol !== undefined) this.cells.set(this.head, symbol);
    this.head += move;
    this.first = Math.min(this.first, this.head);
    this.last = Math.max(this.last, this.head);
  }
}

// The tapes before one of the steps. The input is the last of them.
class Replay {
  /** @param {Track} track @param {Step[]} steps @param {number} index */
  constructor(track, steps, index) {
    this.tapes = track.tapes.map((start) => new Tape(start));
    this.output = track.output;
    for (const { action } of steps.slice(0, index)) {
      for (const [tape, move, symbol] of action.changes) this.tapes[tape].act(move, symbol);
      if (action.output) this.output += action.output;
    }
  }
}
