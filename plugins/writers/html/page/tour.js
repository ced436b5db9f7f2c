// The steps of the stretch, and where the machine is at any time.
import { DX, DY, FINE, clamp, isWhole } from './data.js';
import { Packed } from './packed.js';

/** @typedef {{step: number, part: number}} Place The steps before `step` are done, and this part of it. */

export const GLIDE = 4;
export const NO_SIDE = -1;
export const QUARTER = Math.PI / 2;

/**
 * The last index whose value is at most `value`, or else 0.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
export function lastAtMost(sorted, value) {
  let low = 0;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** A step turns the machine, drives it, and perhaps empties its bin. A glide counts as one move. */
export class Tour {
  /** @param {import('./data.js').Data} data */
  constructor({ stretch, machine, figures, offGrid }) {
    const count = stretch.stepCount;
    this.count = count;
    this.machine = machine;
    /** Whether the glides cut grass, or move snow. Those after a tour on the grid change no whole pixel. */
    this.mows = machine.handling === 'mulched' || (offGrid !== null && machine.handling === 'binned');
    this.blows = offGrid !== null && machine.handling === 'thrown';
    this.codes = new Uint8Array(count);
    this.distances = new Uint32Array(count);
    this.chutes = new Int16Array(machine.hasDetails ? count : 0);
    this.speeds = new Float32Array(machine.hasDetails ? count : 0);
    // These hold the state before each step, and after the last.
    this.x = new Float64Array(count + 1);
    this.y = new Float64Array(count + 1);
    this.moves = new Uint32Array(count + 1);
    this.times = new Float64Array(count + 1);
    /** @type {number[]} The glides that have the tool on. */
    this.workingGlides = [];

    [this.x[0], this.y[0]] = stretch.start;
    const packed = new Packed(stretch.steps);
    for (let step = 0; step < count; step++) {
      this.read(step, packed);
      this.times[step + 1] = this.times[step] + this.turning(step) + this.driving(step) + this.emptying(step);
    }
    // The report's time may be an estimate, and one page should not show two durations.
    if (isWhole(stretch) && figures.seconds > 0 && this.times[count] > 0) {
      const scale = figures.seconds / this.times[count];
      for (let step = 0; step <= count; step++) this.times[step] *= scale;
    }
    this.duration = this.times[count];
  }

  /** @type {(step: number, packed: Packed) => void} */
  read(step, packed) {
    this.codes[step] = packed.next();
    if (this.side(step) !== NO_SIDE) this.distances[step] = packed.next();
    if (this.machine.hasDetails) {
      this.chutes[step] = packed.next();
      this.speeds[step] = packed.next() / 1e4;
    }
    const heading = this.heading(step);
    const moves = heading === GLIDE ? 1 : packed.next();
    this.x[step + 1] = this.x[step] + (heading === GLIDE ? packed.next() : DX[heading] * moves * FINE);
    this.y[step + 1] = this.y[step] + (heading === GLIDE ? packed.next() : DY[heading] * moves * FINE);
    this.moves[step + 1] = this.moves[step] + moves;
    if (heading === GLIDE && this.works(step)) this.workingGlides.push(step);
  }

  /** @param {number} step */
  heading(step) {
    return this.codes[step] & 7;
  }

  /** @param {number} step */
  works(step) {
    return (this.codes[step] & 8) !== 0;
  }

  /** @param {number} step */
  side(step) {
    return (this.codes[step] >> 4) - 1;
  }

  /** @param {number} step */
  movesIn(step) {
    return this.moves[step + 1] - this.moves[step];
  }

  /**
   * In pixels.
   * @param {number} step
   */
  length(step) {
    if (this.heading(step) !== GLIDE) return this.movesIn(step);
    return Math.hypot(this.x[step + 1] - this.x[step], this.y[step + 1] - this.y[step]) / FINE;
  }

  /**
   * In radians from the grid's east.
   * @param {number} step
   */
  angle(step) {
    if (this.heading(step) !== GLIDE) return this.heading(step) * QUARTER;
    const sense = this.speeds[step] < 0 ? -1 : 1;
    return Math.atan2(sense * (this.y[step + 1] - this.y[step]), sense * (this.x[step + 1] - this.x[step]));
  }

  /**
   * Where the blade or the auger is.
   * @param {{step: number, part: number}} place
   */
  toolAt(place) {
    const { x, y } = this.pointAt(place);
    const [ahead, left] = this.machine.tool;
    const angle = place.step < this.count ? this.angle(place.step) : 0;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return { x: x + ahead * cos - left * sin, y: y + ahead * sin + left * cos };
  }

  /**
   * Of the throw, likewise.
   * @param {number} step
   */
  aim(step) {
    const quarters = this.machine.hasDetails ? -this.chutes[step] / 900 : this.side(step);
    return this.angle(step) + quarters * QUARTER;
  }

  /**
   * The turn before the step, from -π to π.
   * @param {number} step
   */
  turn(step) {
    const turn = step > 0 ? this.angle(step) - this.angle(step - 1) : 0;
    return turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
  }

  /** @param {number} step */
  turning(step) {
    return (Math.abs(this.turn(step)) / QUARTER) * this.machine.turnTime;
  }

  /** @param {number} step */
  driving(step) {
    const { width, speed, travelSpeed, hasDetails } = this.machine;
    if (hasDetails) return (this.length(step) * width) / Math.abs(this.speeds[step]);
    return (this.length(step) * width) / (this.works(step) ? speed : travelSpeed);
  }

  /** @param {number} step */
  empties(step) {
    return this.machine.handling === 'binned' && this.side(step) !== NO_SIDE;
  }

  /** @param {number} step */
  emptying(step) {
    return this.empties(step) ? this.machine.emptyTime : 0;
  }

  /**
   * The times at which the step's drive begins and ends.
   * @param {number} step
   */
  drive(step) {
    const [turning, driving] = [this.turning(step), this.driving(step)];
    const scale = (this.times[step + 1] - this.times[step]) / (turning + driving + this.emptying(step) || 1);
    return {
      begins: this.times[step] + turning * scale,
      ends: this.times[step] + (turning + driving) * scale,
    };
  }

  /** @type {(time: number) => Place} */
  placeAt(time) {
    const step = lastAtMost(this.times, time);
    if (step === this.count) return { step, part: 0 };
    const { begins, ends } = this.drive(step);
    return { step, part: time >= ends ? 1 : clamp((time - begins) / (ends - begins), 0, 1) };
  }

  /**
   * The moves done. A pixel is entered when the machine's centre crosses its edge.
   * @param {Place} place
   */
  movesAt({ step, part }) {
    if (part === 0) return this.moves[step];
    return (
      this.moves[step] +
      (this.heading(step) === GLIDE ? Math.floor(part) : Math.round(part * this.movesIn(step)))
    );
  }

  /**
   * When so many moves are done.
   * @param {number} moves
   */
  timeAfter(moves) {
    const step = lastAtMost(this.moves, moves);
    if (step === this.count || moves <= this.moves[step]) return this.times[step];
    const { begins, ends } = this.drive(step);
    return begins + ((ends - begins) * (moves - this.moves[step])) / this.movesIn(step);
  }

  /**
   * In pixels.
   * @param {Place} place
   */
  pointAt({ step, part }) {
    /** @param {Float64Array} along */
    const between = (along) => (along[step] + (part > 0 ? (along[step + 1] - along[step]) * part : 0)) / FINE;
    return { x: between(this.x), y: between(this.y) };
  }

  /**
   * Where the machine faces, which it changes smoothly before each drive.
   * @param {number} time
   */
  angleAt(time) {
    if (this.count === 0) return 0;
    const step = Math.min(lastAtMost(this.times, time), this.count - 1);
    const { begins } = this.drive(step);
    return (
      this.angle(step) -
      (time < begins ? (this.turn(step) * (begins - time)) / (begins - this.times[step]) : 0)
    );
  }
}
