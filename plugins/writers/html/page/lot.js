// The depths in the stretch's box, and what the machine does to them. It follows the engine's replay, but
// judges nothing.
import { DX, DY, FINE, clamp } from './data.js';
import { Packed } from './packed.js';
import { GLIDE, NO_SIDE } from './tour.js';

/** @typedef {import('./tour.js').Tour} Tour */

/** @typedef {{cells: Int32Array, load: number, removed: number, places?: Float32Array}} Keyframe */

/** A mower does the pixels whose centres it passes within this many pixels of. */
export const SWATH_RADIUS = 0.53;

export class Lot {
  /** @param {import('./data.js').Stretch} stretch */
  constructor(stretch) {
    this.box = stretch.box;
    /** Depths, or below 0 for cliffs and walls. The southernmost row comes first. */
    this.cells = new Int32Array(this.box.columns * this.box.rows);
    /** What the bin holds. */
    this.load = stretch.load;
    /** What has left the box or the ground, in depths of one pixel. */
    this.removed = 0;
    const packed = new Packed(stretch.cells);
    for (let at = 0; packed.hasMore();) {
      const cell = packed.next();
      const end = at + packed.next();
      this.cells.fill(cell, at, end);
      at = end;
    }
  }

  /** @returns {Keyframe} */
  keyframe() {
    return { cells: this.cells.slice(), load: this.load, removed: this.removed };
  }

  /** @param {Keyframe} keyframe */
  restore({ cells, load, removed }) {
    this.cells.set(cells);
    Object.assign(this, { load, removed });
  }

  /**
   * The place of a pixel in `cells`, or -1.
   * @type {(x: number, y: number) => number}
   */
  index(x, y) {
    const column = x - this.box.x;
    const row = y - this.box.y;
    return column >= 0 && row >= 0 && column < this.box.columns && row < this.box.rows
      ? row * this.box.columns + column
      : -1;
  }

  /**
   * How far a throw from a pixel flies.
   * @type {(x: number, y: number, aim: number, distance: number) => number}
   */
  flight(x, y, aim, distance) {
    for (let flown = 1; flown < distance; flown++) {
      const at = this.index(x + flown * DX[aim], y + flown * DY[aim]);
      if (at < 0 || this.cells[at] < 0) return flown;
    }
    return distance;
  }

  /**
   * Drives a step on, from one part of it to a later one.
   * @type {(tour: Tour, step: number, from: number, to: number) => void}
   */
  drive(tour, step, from, to) {
    if (tour.heading(step) !== GLIDE) {
      const count = tour.movesIn(step);
      this.run(tour, step, Math.round(from * count), Math.round(to * count));
    } else if (tour.mows && to > 0) {
      if (tour.works(step)) this.mow(tour.toolAt({ step, part: 0 }), tour.toolAt({ step, part: to }));
      if (tour.machine.handling === 'mulched' || (tour.empties(step) && to === 1)) {
        this.removed += this.load;
        this.load = 0;
      }
    }
  }

  /**
   * Makes the moves of a run after `done`, up to `last`.
   * @type {(tour: Tour, step: number, done: number, last: number) => void}
   */
  run(tour, step, done, last) {
    const { cells } = this;
    const heading = tour.heading(step);
    const side = tour.side(step);
    const aim = (heading + side) & 3;
    const mulches = tour.machine.handling === 'mulched';
    for (let move = done + 1; move <= last; move++) {
      const x = Math.floor(tour.x[step] / FINE) + move * DX[heading];
      const y = Math.floor(tour.y[step] / FINE) + move * DY[heading];
      const at = this.index(x, y);
      if (at < 0 || cells[at] < 0) continue;
      if (mulches) this.removed += cells[at];
      else this.load += cells[at];
      cells[at] = 0;
      if (side === NO_SIDE || this.load === 0) continue;
      const flown = this.flight(x, y, aim, tour.distances[step]);
      const lands = this.index(x + flown * DX[aim], y + flown * DY[aim]);
      if (lands >= 0 && cells[lands] >= 0) cells[lands] += this.load;
      else this.removed += this.load;
      this.load = 0;
    }
  }

  /** @type {(from: import('./data.js').Point, to: import('./data.js').Point) => void} */
  mow(from, to) {
    const { box, cells } = this;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const squared = dx * dx + dy * dy || 1;
    const top = Math.min(Math.max(from.y, to.y) + 1, box.y + box.rows - 1);
    for (let y = Math.max(Math.floor(Math.min(from.y, to.y)) - 1, box.y); y <= top; y++) {
      const north = y + 0.5 - from.y;
      const enters = from.x + dx * (dy === 0 ? 0 : clamp((north - 1) / dy, 0, 1));
      const leaves = from.x + dx * (dy === 0 ? 1 : clamp((north + 1) / dy, 0, 1));
      const end = Math.min(Math.max(enters, leaves) + 1, box.x + box.columns - 1);
      for (let x = Math.max(Math.floor(Math.min(enters, leaves)) - 1, box.x); x <= end; x++) {
        const at = this.index(x, y);
        if (cells[at] <= 0) continue;
        const east = x + 0.5 - from.x;
        const along = clamp((east * dx + north * dy) / squared, 0, 1);
        if ((east - along * dx) ** 2 + (north - along * dy) ** 2 >= SWATH_RADIUS ** 2) continue;
        this.load += cells[at];
        cells[at] = 0;
      }
    }
  }
}
