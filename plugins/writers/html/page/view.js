// Which part of the grid the map shows. North is up, whatever the grid's angle.
import { clamp } from './data.js';

/** @typedef {import('./data.js').Point} Point */
/** @typedef {import('./data.js').Box} Box */
/** @typedef {Box & {stride: number}} Samples Columns and rows of squares, each `stride` pixels a side. */

const LARGEST_SCALE = 160;
const MOST_SAMPLES = 400000;

export class View {
  /** @param {import('./data.js').Site} site */
  constructor(site) {
    this.cos = Math.cos(site.angle);
    this.sin = Math.sin(site.angle);
    this.grid = { x: 0, y: 0, columns: site.columns, rows: site.rows };
    /** What the map can be moved over. */
    this.bounds = this.grid;
    /** The place in the middle of the map, in the grid's pixels. */
    this.centre = { x: 0, y: 0 };
    /** These are in CSS pixels: the side of a pixel of the grid, and the size of the map. */
    this.scale = 1;
    this.width = 1;
    this.height = 1;
  }

  /**
   * Lets the map go to these places, though they lie off the grid.
   * @param {Point[]} points
   */
  admit(points) {
    this.bounds = boxRound([...cornersOf(this.bounds), ...points]);
  }

  /** Changes with every pan and zoom. */
  key() {
    return [this.centre.x, this.centre.y, this.scale].join();
  }

  /** @type {(x: number, y: number) => Point} */
  toScreen(x, y) {
    const east = (x - this.centre.x) * this.scale;
    const north = (y - this.centre.y) * this.scale;
    return {
      x: this.width / 2 + east * this.cos - north * this.sin,
      y: this.height / 2 - east * this.sin - north * this.cos,
    };
  }

  /** @type {(x: number, y: number) => Point} */
  toGrid(x, y) {
    const right = (x - this.width / 2) / this.scale;
    const up = (this.height / 2 - y) / this.scale;
    return {
      x: this.centre.x + right * this.cos + up * this.sin,
      y: this.centre.y - right * this.sin + up * this.cos,
    };
  }

  /**
   * Draws from a place on the grid and along its axes, in units of `size` CSS pixels.
   * A canvas has only single precision, so it must never see the coordinates of a huge grid.
   * @type {(context: CanvasRenderingContext2D, origin: Point, size: number, draw: () => void) => void}
   */
  drawAt(context, origin, size, draw) {
    const { x, y } = this.toScreen(origin.x, origin.y);
    context.save();
    context.transform(size * this.cos, -size * this.sin, -size * this.sin, -size * this.cos, x, y);
    draw();
    context.restore();
  }

  /**
   * Shows all of these places.
   * @param {Point[]} points
   */
  fit(points) {
    this.scale = 1;
    const box = boxRound(points.map(({ x, y }) => this.toScreen(x, y)));
    const margin = clamp(Math.min(this.width, this.height) / 8, 24, 96);
    this.centre = this.toGrid(box.x + box.columns / 2, box.y + box.rows / 2);
    this.setScale(
      Math.min((this.width - margin) / (box.columns + 2), (this.height - margin) / (box.rows + 2)),
    );
  }

  /** @param {number} scale */
  setScale(scale) {
    this.scale = clamp(scale, 60 / Math.max(this.bounds.columns, this.bounds.rows), LARGEST_SCALE);
  }

  /**
   * Moves the picture by CSS pixels, but never so far that the grid is lost.
   * @type {(right: number, down: number) => void}
   */
  pan(right, down) {
    const { x, y } = this.toGrid(this.width / 2 - right, this.height / 2 - down);
    const { x: west, y: south, columns, rows } = this.bounds;
    this.centre = { x: clamp(x, west, west + columns), y: clamp(y, south, south + rows) };
  }

  /** @type {(factor: number, about: Point) => void} */
  zoom(factor, about) {
    const fixed = this.toGrid(about.x, about.y);
    this.setScale(this.scale * factor);
    const moved = this.toScreen(fixed.x, fixed.y);
    this.pan(about.x - moved.x, about.y - moved.y);
  }

  /** The part of the grid that is in sight, or a little more. */
  inSight() {
    const screen = cornersOf({ x: 0, y: 0, columns: this.width, rows: this.height });
    return boxRound(screen.map(({ x, y }) => this.toGrid(x, y)));
  }

  /**
   * The part of a box that is in sight, thinned to what a frame can draw.
   * @type {(box: Box) => Samples}
   */
  samples(box) {
    const sight = this.inSight();
    const west = Math.max(box.x, Math.floor(sight.x) - 1);
    const south = Math.max(box.y, Math.floor(sight.y) - 1);
    const across = Math.max(0, Math.min(box.x + box.columns, sight.x + sight.columns) - west);
    const up = Math.max(0, Math.min(box.y + box.rows, sight.y + sight.rows) - south);
    const stride = Math.max(
      1,
      Math.floor(1 / this.scale),
      Math.ceil(Math.sqrt((across * up) / MOST_SAMPLES)),
    );
    // Samples keep their pixels while the map is panned, or the picture would shimmer.
    const x = west - ((west - box.x) % stride);
    const y = south - ((south - box.y) % stride);
    const columns = across > 0 ? Math.ceil((west + across - x) / stride) : 0;
    return { x, y, stride, columns, rows: up > 0 ? Math.ceil((south + up - y) / stride) : 0 };
  }
}

/** @type {(box: Box) => Point[]} */
export function cornersOf({ x, y, columns, rows }) {
  return [
    { x, y },
    { x: x + columns, y },
    { x: x + columns, y: y + rows },
    { x, y: y + rows },
  ];
}

/** @type {(points: Point[]) => Box} */
function boxRound(points) {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [west, south, east, north] = [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ];
  }
  return { x: west, y: south, columns: east - west, rows: north - south };
}
