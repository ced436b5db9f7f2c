// The snow of a tour off the grid. It lies in grains, which keep their places, and the cells count them.
import { Lot } from './lot.js';
import { NO_SIDE } from './tour.js';

/** @typedef {import('./tour.js').Tour} Tour */

/** The places of a pixel's grains, in rows and columns of their own. A large lot has one in the middle. */
const FOUR = [
  [0.125, 0.375],
  [0.375, 0.875],
  [0.625, 0.125],
  [0.875, 0.625],
];
const MOST_GRAINS = 1e6;
const NONE = -1;

export class GrainLot extends Lot {
  /** @param {import('./data.js').Stretch} stretch */
  constructor(stretch) {
    super(stretch);
    const { box, cells } = this;
    const snow = cells.reduce((sum, depth) => sum + Math.max(depth, 0), 0);
    const lattice = snow * FOUR.length <= MOST_GRAINS ? FOUR : [[0.5, 0.5]];
    /** The grains that make a depth of 1. */
    this.perDepth = lattice.length;
    /** The x and y of each, from the box's corner. Those that are gone have no number. */
    this.places = new Float32Array(2 * snow * lattice.length);
    let end = 0;
    cells.forEach((depth, at) => {
      for (let grain = 0; grain < depth * lattice.length; grain++) {
        const [east, north] = lattice[grain % lattice.length];
        this.places[end++] = (at % box.columns) + east;
        this.places[end++] = Math.floor(at / box.columns) + north;
      }
    });
    // Each pixel's grains form a list.
    this.heads = new Int32Array(cells.length);
    this.counts = new Int32Array(cells.length);
    this.next = new Int32Array(snow * lattice.length);
    this.sort();
  }

  sort() {
    this.heads.fill(NONE);
    this.counts.fill(0);
    this.removed = 0;
    for (let grain = 0; grain < this.next.length; grain++) this.drop(grain);
  }

  /** @type {(at: number, change: number) => void} */
  count(at, change) {
    this.counts[at] += change;
    this.cells[at] = Math.round(this.counts[at] / this.perDepth);
  }

  /** @param {number} grain */
  drop(grain) {
    const { box, places } = this;
    const at = this.index(box.x + Math.floor(places[2 * grain]), box.y + Math.floor(places[2 * grain + 1]));
    if (at < 0 || this.cells[at] < 0) {
      places[2 * grain] = NaN;
      this.removed += 1 / this.perDepth;
      return;
    }
    this.next[grain] = this.heads[at];
    this.heads[at] = grain;
    this.count(at, 1);
  }

  /** @returns {import('./lot.js').Keyframe} */
  keyframe() {
    return { ...super.keyframe(), places: this.places.slice() };
  }

  /** @param {import('./lot.js').Keyframe} keyframe */
  restore({ cells, places = this.places }) {
    this.cells.set(cells);
    this.places.set(places);
    this.sort();
  }

  /**
   * A glide is driven in steps of at most a width, so the snow is the same however a play is cut up.
   * @type {(tour: Tour, step: number, from: number, to: number) => void}
   */
  drive(tour, step, from, to) {
    if (tour.side(step) === NO_SIDE) return;
    const count = Math.ceil(tour.length(step));
    const aim = tour.aim(step);
    const spread = tour.machine.scatter * tour.distances[step];
    for (let done = Math.round(from * count); done < Math.round(to * count); done++) {
      const start = tour.toolAt({ step, part: done / count });
      for (const grain of this.lift(start, tour.angle(step), tour.length(step) / count + 0.5)) {
        // Two irrational steps fill the patch evenly, and in the same way at each play.
        const radius = spread * Math.sqrt(((grain + step) * 0.7548777) % 1);
        const around = 2 * Math.PI * (grain + step) * 0.5698403;
        this.places[2 * grain] += tour.distances[step] * Math.cos(aim) + radius * Math.cos(around);
        this.places[2 * grain + 1] += tour.distances[step] * Math.sin(aim) + radius * Math.sin(around);
        this.drop(grain);
      }
    }
  }

  /**
   * Takes up the grains in a strip one width wide.
   * @type {(start: import('./data.js').Point, angle: number, length: number) => number[]}
   */
  lift(start, angle, length) {
    const { box, places, heads, next } = this;
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const [x, y] = [Math.floor(start.x + (dx * length) / 2), Math.floor(start.y + (dy * length) / 2)];
    const lifted = [];
    for (let near = 0; near < 9; near++) {
      const at = this.index(x + (near % 3) - 1, y + Math.floor(near / 3) - 1);
      for (let grain = at < 0 ? NONE : heads[at], before = NONE; grain !== NONE; grain = next[grain]) {
        const [east, north] = [box.x + places[2 * grain] - start.x, box.y + places[2 * grain + 1] - start.y];
        const along = east * dx + north * dy;
        if (along < 0 || along > length || Math.abs(north * dx - east * dy) > 0.5) {
          before = grain;
          continue;
        }
        if (before === NONE) heads[at] = next[grain];
        else next[before] = next[grain];
        this.count(at, -1);
        lifted.push(grain);
      }
    }
    return lifted;
  }
}
