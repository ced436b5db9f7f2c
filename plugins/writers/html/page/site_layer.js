// The ground's edges and what lies round it. A cliff is a hachured blue edge, and a wall a solid dark one.
import { disc, fill, hatching, ringsPath, stroke } from './canvas.js';
import { FINE } from './data.js';
import { Packed } from './packed.js';
import { COLOURS } from './palette.js';

/** @typedef {import('./view.js').View} View */

const HOUSE = 'M0 -6.5l6.5 6h-2v5.5h-3v-4h-3v4h-3v-5.5h-2z';
/** Hachures round more rings than this would be slow, and too close to make out. */
const MOST_HACHURED_RINGS = 300;

/**
 * In pixels.
 * @param {string} area
 */
export function ringsOf(area) {
  const rings = [];
  for (const packed = new Packed(area); packed.hasMore();) {
    let [x, y] = [0, 0];
    rings.push(
      Array.from({ length: packed.next() }, () => {
        x += packed.next() / FINE;
        y += packed.next() / FINE;
        return { x, y };
      }),
    );
  }
  return rings;
}

export class SiteLayer {
  /** @param {import('./data.js').Site} site @param {import('./data.js').Zones} zones */
  constructor(site, zones) {
    this.noThrow = ringsOf(zones.noThrow);
    this.paths = ringsOf(zones.paths);
    this.banks = zones.banks.flatMap((bank) => ringsOf(bank.area));
    this.bars = hatching(COLOURS.noThrowGround, COLOURS.noThrowLines);
    this.site = site;
    this.ground = ringsOf(site.ground);
    this.obstacles = ringsOf(site.obstacles);
    this.cliffs = ringsOf(site.cliffs);
    this.bricks = hatching(COLOURS.wallGround, COLOURS.wallLines);
  }

  /**
   * Each edge is a wide stroke, whose inner half the ground then covers.
   * @type {(context: CanvasRenderingContext2D, view: View, ground: Path2D) => void}
   */
  drawBelow(context, view, ground) {
    const isCrowded = this.ground.length > MOST_HACHURED_RINGS && view.scale < 4;
    const edge = isCrowded ? 2 : 5;
    /** @param {Path2D} path */
    const drawCliff = (path) => {
      stroke(context, path, COLOURS.cliffGround, 2.4 * edge);
      if (!isCrowded) stroke(context, path, COLOURS.cliff, 2.4 * edge, [1, 4]);
    };
    if (this.site.outsideIsWall) stroke(context, ground, COLOURS.wall, edge);
    else drawCliff(ground);

    const cliffs = ringsPath(this.cliffs, view);
    fill(context, cliffs, COLOURS.cliffGround);
    context.save();
    context.clip(cliffs);
    drawCliff(cliffs);
    context.restore();
    stroke(context, cliffs, COLOURS.cliff, 2);

    const obstacles = ringsPath(this.obstacles, view);
    fill(context, obstacles, this.bricks);
    stroke(context, obstacles, COLOURS.wall, edge);
    fill(context, ringsPath(this.paths, view), COLOURS.path);
  }

  /** @type {(context: CanvasRenderingContext2D, view: View, ground: Path2D) => void} */
  drawAbove(context, view, ground) {
    const [noThrow, banks] = [ringsPath(this.noThrow, view), ringsPath(this.banks, view)];
    fill(context, noThrow, this.bars);
    stroke(context, noThrow, COLOURS.noThrow, 1.5);
    fill(context, banks, COLOURS.bankGround);
    stroke(context, banks, COLOURS.bank, 2);
    stroke(context, ground, COLOURS.ink, 1);
    const { x, y } = view.toScreen(this.site.garage[0] / FINE, this.site.garage[1] / FINE);
    context.save();
    context.translate(x, y);
    fill(context, disc(0, 0, 10), COLOURS.ink);
    stroke(context, disc(0, 0, 10), '#fff', 1.5);
    fill(context, new Path2D(HOUSE), '#fff');
    context.restore();
  }
}
