// What the whole tour does on the true ground. The worse a fate, the louder its symbol, and the later it is
// drawn.
import { disc, fill, stroke } from './canvas.js';
import { FINE, clamp } from './data.js';
import { Packed } from './packed.js';
import { COLOURS } from './palette.js';

/** @typedef {import('./data.js').Point & {share: number}} Mark In pixels, with its share of a full symbol. */
/** @typedef {import('./view.js').View} View */
/** @typedef {{path: Path2D, paint: string, edge: string, width: number}} Shape In CSS pixels. */
/** @typedef {'gone' | 'crumbs' | 'packed' | 'heaps' | 'atWalls' | 'peak'} Fate */

const BURST =
  'M0 -10L2 -4.6L7 -7L4.6 -2L10 0L4.6 2L7 7L2 4.6L0 10L-2 4.6L-7 7L-4.6 2L-10 0L-4.6 -2L-7 -7L-2 -4.6z';
const DISC_RADIUS = 10;
const NO_PAINT = '#0000';

/** @type {Record<Fate, Shape>} */
const SHAPES = {
  gone: { path: disc(0, 0, DISC_RADIUS), paint: `${COLOURS.cliff}80`, edge: '#fffa', width: 0.8 },
  crumbs: { path: disc(0, 0, 2.2), paint: '#fff', edge: COLOURS.left, width: 1.2 },
  packed: { path: new Path2D('M-4 -4h8v8h-8zM-4 0h8'), paint: '#d9d2f2', edge: '#5b4fa8', width: 1.4 },
  heaps: { path: new Path2D('M0 -8L8 6H-8z'), paint: COLOURS.left, edge: '#fff', width: 1.2 },
  atWalls: { path: new Path2D(BURST), paint: '#ffe100', edge: '#c4001a', width: 1.8 },
  peak: { path: new Path2D('M0 -12L12 0L0 12L-12 0z'), paint: NO_PAINT, edge: '#8a1c7c', width: 3 },
};

/** @type {(context: CanvasRenderingContext2D, fate: Fate, x: number, y: number, size: number) => void} */
export function drawSymbol(context, fate, x, y, size) {
  const { path, paint, edge, width } = SHAPES[fate];
  context.save();
  context.transform(size, 0, 0, size, x, y);
  // A bare outline would be lost on the dark ground.
  if (paint === NO_PAINT) stroke(context, path, '#fff', 2 * width);
  fill(context, path, paint);
  stroke(context, path, edge, width);
  context.restore();
}

/** @type {(text?: string) => Mark[]} */
function marksOf(text = '') {
  const marks = [];
  for (const packed = new Packed(text); packed.hasMore();) {
    marks.push({ x: packed.next() / FINE, y: packed.next() / FINE, share: packed.next() / FINE });
  }
  return marks;
}

export class GroundLayer {
  /** @param {import('./data.js').Ground | null} ground */
  constructor(ground) {
    /** @type {Record<Fate, Mark[]>} */
    this.marks = {
      gone: marksOf(ground?.gone.marks),
      crumbs: marksOf(ground?.crumbs.marks),
      packed: marksOf(ground?.packed.marks),
      heaps: marksOf(ground?.heaps.marks),
      atWalls: [...marksOf(ground?.atWalls.marks), ...marksOf(ground?.inNoThrow.marks)],
      peak: marksOf(ground?.peak.marks),
    };
    this.goneSpacing = ground?.goneSpacing || 0;
  }

  places() {
    return Object.values(this.marks).flat();
  }

  /** @type {(context: CanvasRenderingContext2D, view: View, fate: Fate) => void} */
  draw(context, view, fate) {
    for (const mark of this.marks[fate]) {
      const { x, y } = view.toScreen(mark.x, mark.y);
      const size = this.sizeOf(fate, mark, view);
      const outside = Math.max(-x, -y, x - view.width, y - view.height);
      if (outside < 15 * size) drawSymbol(context, fate, x, y, size);
    }
  }

  /**
   * A symbol's area goes by its snow. Discs grow with the zoom, so that they keep forming a bank.
   * @type {(fate: Fate, mark: Mark, view: View) => number}
   */
  sizeOf(fate, { share }, view) {
    if (fate === 'crumbs' || fate === 'peak') return 1;
    if (fate !== 'gone') return Math.max(1.25 * Math.sqrt(share), 0.6);
    return Math.max(clamp(0.6 * this.goneSpacing * view.scale, 6, 40) * Math.sqrt(share), 1) / DISC_RADIUS;
  }
}
