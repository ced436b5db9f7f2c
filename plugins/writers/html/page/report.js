// The words round the map that never change: the title, the report's figures, the key and the notice.
import { areaText, countText, durationText, lengthText, moveText } from './amounts.js';
import { contextOf } from './canvas.js';
import { isWhole } from './data.js';
import { byId, element, make, setText } from './dom.js';
import { drawSymbol } from './ground_layer.js';
import { COLOURS } from './palette.js';

/** @typedef {import('./data.js').Data} Data */
/** @typedef {import('./data.js').Ground} Ground */

const MOST_SWATCHES = 11;
const MOST_REASONS = 6;

/** @type {(ratio: number) => string | false} */
const timesText = (ratio) => ratio > 0 && `${ratio.toFixed(2)}×`;

/**
 * Rows without a value are left out.
 * @type {(id: string, rows: [string, string | false][]) => void}
 */
function listFigures(id, rows) {
  for (const [name, value] of rows) {
    if (value) byId(id).append(make('div', make('dt', name), make('dd', value)));
  }
}

/** @param {Data} data */
function showTitle({ name, machine }) {
  document.title = `${name || 'Tour'} · Windrow`;
  setText('name', name || 'Tour');
  const facts = [`${machine.model} model`, `${lengthText(machine.width)} wide`];
  if (machine.handling !== 'mulched') facts.push(`capacity ${countText(machine.capacity)}`);
  if (machine.handling === 'thrown') facts.push(`reach ${countText(machine.reach)}`);
  setText('machine', facts.join(' · '));
}

/** @param {Data} data */
function showFigures({ figures, machine, leftovers, ground }) {
  const about = figures.exact ? '' : '≈\u00a0';
  const hasMoves = figures.moves > 0;
  listFigures('headline', [
    ['lot', areaText(figures.area)],
    ['tour', about + lengthText(figures.workingMetres + figures.emptyMetres)],
    ['driving', about + durationText(figures.seconds)],
    ground ? ['yardstick', timesText(ground.ratio)] : ['lower bound', timesText(figures.ratio)],
  ]);
  listFigures('figures', [
    ['Planner', figures.planner],
    ['Working', about + lengthText(figures.workingMetres)],
    ['Empty travel', about + lengthText(figures.emptyMetres)],
    ['Yardstick', ground !== null && ground.ratio > 0 && lengthText(ground.yardstick)],
    ['Pixels', countText(figures.pixels)],
    ['Grid moves', hasMoves && about + countText(figures.moves)],
    ['Lower bound', hasMoves && countText(figures.lowerBound)],
    ['Moves over bound', ground !== null && timesText(figures.ratio)],
    ['Quarter turns', about + countText(figures.turns)],
    ['Chute changes', machine.handling === 'thrown' && about + countText(figures.chuteChanges)],
    ['Pixels left', !ground && countText(figures.pixelsLeft)],
    ['Out of reach', !ground && areaText(figures.unreachedArea)],
  ]);
  /** @type {Map<string, number>} */
  const byReason = new Map();
  for (const { reason, pixels } of leftovers) byReason.set(reason, (byReason.get(reason) || 0) + pixels);
  for (const [reason, pixels] of [...byReason].slice(0, MOST_REASONS)) {
    // The edge laps may clear part of those pixels, so their count would dispute the area that is left.
    byId('reasons').append(make('li', `${ground ? 'Some is' : countText(pixels)} left: ${reason}`));
  }
}

/** @type {(fate: import('./ground_layer.js').Fate | null, name: string, ...values: string[]) => void} */
function listFate(fate, name, ...values) {
  const symbol = Object.assign(document.createElement('canvas'), { width: 56, height: 56 });
  if (fate) drawSymbol(contextOf(symbol), fate, 28, 28, fate === 'crumbs' ? 2.8 : 2);
  byId('fates').append(make('div', make('dt', symbol, name), ...values.map((value) => make('dd', value))));
}

/** @param {[number, number]} fromGarage */
function placeText([east, north]) {
  /** @type {(metres: number, ahead: string, behind: string) => string} */
  const way = (metres, ahead, behind) =>
    `${Number(Math.abs(metres).toFixed(1))} m ${metres < 0 ? behind : ahead}`;
  return `${way(east, 'east', 'west')} and ${way(north, 'north', 'south')} of the garage`;
}

/** @type {(ground: Ground, isSnow: boolean) => void} */
function listFates(ground, isSnow) {
  const { atWalls, heaps, crumbs, packed, gone } = ground;
  if (isSnow || atWalls.area > 0) listFate('atWalls', 'Meets a wall', areaText(atWalls.area));
  listFate(null, isSnow ? 'Left' : 'Uncut', areaText(ground.leftArea));
  if (heaps.area > 0) listFate('heaps', isSnow ? 'in heaps' : 'in patches', areaText(heaps.area));
  if (crumbs.area > 0) listFate('crumbs', isSnow ? 'in crumbs' : 'in tufts', areaText(crumbs.area));
  if (packed.area > 0) listFate('packed', isSnow ? 'Packed' : 'Flattened', areaText(packed.area));
  if (gone.area > 0) {
    const scale = `the largest disc is ${areaText(gone.fullArea)}`;
    listFate('gone', isSnow ? 'Lands off the lot' : 'Emptied', areaText(gone.area), scale);
  }
  const load = timesText(ground.peakLoad);
  if (load) listFate('peak', 'Peak load', `${load} capacity`, placeText(ground.peakFromGarage));
}

/** @param {Data} data */
function showGround({ ground, machine, zones }) {
  byId('no-throw-key').hidden = zones.noThrow === '';
  byId('bank-key').hidden = zones.banks.length === 0;
  byId('no-ground').hidden = ground !== null;
  byId('left-key').hidden = ground !== null;
  if (!ground) return;
  const isSnow = machine.handling === 'thrown';
  listFates(ground, isSnow);
  const { atWalls, inNoThrow, packed } = ground;
  if (zones.noThrow) listFate('atWalls', 'In a no-throw zone', areaText(inNoThrow.area));
  zones.banks.forEach(({ fill, capacity }, bank) => {
    listFate(null, `Bank ${bank + 1}`, `${fill.toFixed(1)} of ${capacity.toFixed(1)} m³`);
  });
  const facts = [`${areaText(ground.leftArea)} is ${isSnow ? 'left' : 'uncut'}`];
  if (atWalls.area > 0) facts.unshift(`${areaText(atWalls.area)} meets a wall`);
  if (inNoThrow.area > 0) facts.unshift(`${areaText(inNoThrow.area)} lands where it may not`);
  if (packed.area > 0) facts.push(`${areaText(packed.area)} is ${isSnow ? 'packed' : 'flattened'}`);
  if (ground.peakLoad > 1) facts.push(`the load reaches ${timesText(ground.peakLoad)} capacity`);
  setText('alarm', `Unsound on the true ground: ${facts.join(', ')}.`);
  byId('alarm').hidden = ground.sound;
}

/** @type {(data: Data, shades: import('./palette.js').Shades) => void} */
function showKey({ machine, stretch }, shades) {
  const isSnow = machine.handling === 'thrown';
  setText('depth-title', isSnow ? 'Snow depth (fresh snow is 1)' : 'Grass');
  const words = stretch.depthsKnown ? ['cut', 'uncut'] : ['cleared', 'unknown'];
  const count = Math.min(shades.deepest, MOST_SWATCHES - 1);
  for (let i = 0; i <= count; i++) {
    const depth = i <= 1 ? i : 1 + Math.round(((i - 1) * (shades.deepest - 1)) / (count - 1));
    const swatch = make('span');
    swatch.style.background = shades.colours[shades.index(depth)];
    const isNumbered = stretch.depthsKnown && (isSnow || count > 1);
    byId('depths').append(make('li', swatch, isNumbered ? countText(depth) : words[depth]));
  }
  setText('throw-name', isSnow ? 'Throw' : 'Bin emptied');
  byId('throw-key').hidden = machine.handling === 'mulched';
  for (const [name, colour] of Object.entries(COLOURS)) {
    if (typeof colour === 'string') document.body.style.setProperty(`--map-${name}`, colour);
  }
}

/** @param {Data} data */
function showLayers({ drainage, figures, ground, offGrid }) {
  const hasDrainage = drainage.pieces !== '';
  const hasFaces = hasDrainage || Boolean(offGrid?.watersheds);
  element('show-faces', HTMLInputElement).disabled = !hasFaces;
  element('show-drains', HTMLInputElement).disabled = !hasDrainage;
  byId('no-drainage').hidden = hasFaces;
  element('show-left', HTMLInputElement).checked = ground !== null || figures.pixelsLeft > 0;
  const walls = ground?.atWalls.marks ? ground.atWalls : ground?.inNoThrow;
  const layers = { walls, gone: ground?.gone, peak: ground?.peak };
  for (const [layer, fate] of Object.entries(layers)) {
    if (!fate?.marks) byId(`show-${layer}`).parentElement?.setAttribute('hidden', '');
  }
}

/** @type {(data: Data, holdsGrid: boolean) => void} */
function showNotice({ stretch }, holdsGrid) {
  const range = `moves ${moveText(stretch.first)} to ${moveText(stretch.first + stretch.moves)}`;
  const sentences = [];
  if (!isWhole(stretch)) {
    sentences.push(`This is a stretch of the tour: ${range}.`, 'Choose another with --play-from.');
  }
  if (!stretch.depthsKnown) sentences.push('The depths at its start are unknown; it shows what it clears.');
  else if (!holdsGrid) sentences.push('Depths are shown only within the dashed box.');
  setText('notice', sentences.join(' '));
  byId('notice').hidden = sentences.length === 0;
}

/** @type {(data: Data, scene: import('./scene.js').Scene) => void} */
export function showReport(data, scene) {
  showTitle(data);
  showFigures(data);
  showGround(data);
  showKey(data, scene.depths.shades);
  showLayers(data);
  showNotice(data, scene.holdsGrid);
}
