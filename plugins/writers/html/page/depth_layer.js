// What lies on the ground: now, and when the tour is over.
import { Mosaic, disc, fill, hatching, ringsPath, stroke } from './canvas.js';
import { isWhole } from './data.js';
import { SWATH_RADIUS } from './lot.js';
import { COLOURS, Shades, wordOf } from './palette.js';
import { cornersOf } from './view.js';

/** @typedef {import('./view.js').View} View */

/** More glides than this are too slow to stroke in a frame. The pixels then show a mower's work. */
const MOST_SWATHS = 4000;
const MOST_LEFTOVER_MARKS = 400;

export class DepthLayer {
  /** @param {import('./data.js').Data} data @param {import('./replay.js').Replay} replay */
  constructor(data, replay) {
    this.data = data;
    this.replay = replay;
    this.shades = new Shades(data, replay.first.cells);
    this.mosaic = new Mosaic();
    this.crosses = hatching(COLOURS.leftGround, COLOURS.left);
    /** Such a tour takes no notice of pixels, so they would only make its swaths look ragged. */
    this.isFreePath = replay.tour.mows && data.figures.moves === 0;
  }

  /**
   * The ground must have been filled with the fresh colour.
   * @type {(context: CanvasRenderingContext2D, view: View) => void}
   */
  draw(context, view) {
    const { shades, replay } = this;
    const swaths = this.swaths(view, replay.place);
    /** @param {number} depth */
    const wordFor = (depth) => shades.words[shades.index(depth)];
    if (this.isFreePath) {
      this.drawPixels(context, view, swaths ? replay.first.cells : replay.lot.cells, wordFor);
    }
    if (swaths) stroke(context, swaths, shades.cleared, 2 * SWATH_RADIUS * view.scale);
    if (!this.isFreePath) this.drawPixels(context, view, replay.lot.cells, wordFor);
  }

  /**
   * The ground that the tour leaves. It erases, so it needs an empty canvas.
   * @type {(context: CanvasRenderingContext2D, view: View, ground: Path2D) => void}
   */
  drawLeft(context, view, ground) {
    const { tour, last } = this.replay;
    const swaths = isWhole(this.data.stretch) && this.swaths(view, { step: tour.count, part: 0 });
    if (swaths) {
      const [opaque, left] = [wordOf(COLOURS.ink), wordOf(COLOURS.left)];
      fill(context, ground, COLOURS.left);
      context.globalCompositeOperation = 'destination-out';
      stroke(context, swaths, COLOURS.ink, Math.max(2 * SWATH_RADIUS * view.scale, view.scale + 0.5));
      const done = this.isFreePath ? this.replay.first.cells : last.cells;
      this.drawPixels(context, view, done, (depth) => (depth === 0 ? opaque : 0));
      context.globalCompositeOperation = 'source-over';
      if (!this.isFreePath) this.drawPixels(context, view, last.cells, (depth) => (depth > 0 ? left : 0));
      context.globalCompositeOperation = 'source-atop';
      fill(context, ground, this.crosses);
      context.globalCompositeOperation = 'source-over';
    }
    for (const { box } of this.data.leftovers.slice(0, MOST_LEFTOVER_MARKS)) {
      const { x, y } = view.toScreen(box.x + box.columns / 2, box.y + box.rows / 2);
      const isSmall = Math.hypot(box.columns, box.rows) * view.scale < 16;
      const mark = isSmall ? disc(x, y, 10) : ringsPath([cornersOf(box)], view);
      stroke(context, mark, '#fff', 4);
      stroke(context, mark, COLOURS.left, 2);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   * @param {Int32Array} cells
   * @param {(depth: number) => number} wordFor
   */
  drawPixels(context, view, cells, wordFor) {
    const { lot } = this.replay;
    const samples = view.samples(lot.box);
    this.mosaic.draw(context, view, samples, (colours) => {
      const { x, y, columns, rows, stride } = samples;
      for (let row = 0, sample = 0; row < rows; row++) {
        for (let column = 0, at = lot.index(x, y + row * stride); column < columns; column++, at += stride) {
          colours[sample++] = cells[at] < 0 ? 0 : wordFor(cells[at]);
        }
      }
    });
  }

  /**
   * The middles of the working glides up to a place, unless too many are in sight.
   * @type {(view: View, place: import('./tour.js').Place) => Path2D | null}
   */
  swaths(view, place) {
    const { tour } = this.replay;
    const sight = view.inSight();
    /** @type {(from: number, to: number, least: number, size: number) => boolean} */
    const meets = (from, to, least, size) =>
      Math.max(from, to) > least - 1 && Math.min(from, to) < least + size + 1;
    const path = new Path2D();
    let [count, pen] = [0, -1];
    for (const step of tour.workingGlides) {
      const part = step < place.step ? 1 : place.part;
      if (step > place.step || part === 0) break;
      const from = tour.pointAt({ step, part: 0 });
      const to = tour.pointAt({ step, part });
      if (!meets(from.x, to.x, sight.x, sight.columns) || !meets(from.y, to.y, sight.y, sight.rows)) continue;
      if (++count > MOST_SWATHS) return null;
      const [start, end] = [view.toScreen(from.x, from.y), view.toScreen(to.x, to.y)];
      if (pen !== step) path.moveTo(start.x, start.y);
      path.lineTo(end.x, end.y);
      pen = step + 1;
    }
    return path;
  }
}
