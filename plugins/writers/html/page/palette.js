// The map's colours. Depth goes from dark to light, and every other meaning has a pattern or a shape as well
// as a hue, so nothing rests on telling colours apart.

export const COLOURS = {
  ink: '#16222f',
  watershed: '#cc4f9b',
  cliff: '#0072b2',
  cliffGround: '#c5e1f4',
  wall: '#39424d',
  wallGround: '#a9b1bb',
  wallLines: '#7d8793',
  path: '#e6dcc8',
  noThrow: '#b0305c',
  noThrowGround: '#fbe3ecb0',
  noThrowLines: '#d4789a',
  bank: '#00694c',
  bankGround: '#009e7340',
  machine: '#ff8a1f',
  throw: '#ffd23f',
  left: '#d53e00',
  leftGround: '#ffd9c7',
  unknown: '#b4bcc6',
  /** By the heading of the drain, from Okabe and Ito's colours. */
  drains: ['#e69f00', '#56b4e9', '#009e73', '#cc79a7'],
};

const MOST_SHADES = 64;

/** @type {(colour: string) => number[]} */
const channelsOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * A colour as the word that an image holds.
 * @type {(colour: string, alpha?: number) => number}
 */
export const wordOf = (colour, alpha = 255) =>
  new Uint32Array(Uint8Array.of(...channelsOf(colour), alpha).buffer)[0];

/** @type {(from: string, to: string, part: number) => string} */
function mixed(from, to, part) {
  const goal = channelsOf(to);
  const channels = channelsOf(from).map((channel, i) => Math.round(channel + (goal[i] - channel) * part));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** The colours of depths, from 0 to the deepest. */
export class Shades {
  /** @param {import('./data.js').Data} data @param {Int32Array} cells At the start. */
  constructor({ machine, stretch }, cells) {
    const isSnow = machine.handling === 'thrown';
    const [cleared, fresh, deep] = isSnow
      ? ['#2c3644', '#86abd6', '#ffffff']
      : ['#b9dc8c', '#3f7f45', '#123420'];
    const piled = isSnow ? machine.capacity : 1;
    this.deepest = stretch.depthsKnown ? cells.reduce((most, cell) => Math.max(most, cell), piled) : 1;
    const count = Math.min(this.deepest, MOST_SHADES);
    /** Shades for each unit of depth past the first. */
    this.rate = (count - 1) / (this.deepest - 1 || 1);
    this.cleared = cleared;
    this.fresh = stretch.depthsKnown ? fresh : COLOURS.unknown;
    // The root spends more of the range on shallow piles, of which there are more.
    const shade = (/** @type {number} */ i) => mixed(this.fresh, deep, (i / (count - 1 || 1)) ** 0.75);
    this.colours = [cleared, ...Array.from({ length: count }, (_, i) => shade(i))];
    this.words = Uint32Array.from(this.colours, (colour) => wordOf(colour));
  }

  /**
   * The place of a depth's colour.
   * @param {number} depth
   */
  index(depth) {
    return depth <= 1 ? depth : Math.min(1 + Math.ceil((depth - 1) * this.rate), this.words.length - 1);
  }
}
