// The words and gauges that change from frame to frame.
import { clockText, lengthText, moveText, roundBelow } from './amounts.js';
import { isWhole } from './data.js';
import { byId, element, setText } from './dom.js';
import { GLIDE } from './tour.js';

/** @typedef {import('./player.js').Player} Player */

const SIDE_WORDS = ['ahead', 'left', 'back', 'right'];
/** In CSS pixels. */
const LONGEST_SCALE_BAR = 110;

/** @param {Player} player */
function activityOf({ data: { machine, stretch }, tour, replay, time }) {
  const { step, part } = replay.place;
  if (step === tour.count) return stretch.reachesEnd ? 'Back at the garage' : 'End of the stretch';
  if (time === 0 && stretch.first === 0) return 'At the garage';
  if (tour.empties(step) && part === 1) return 'Emptying the bin';
  if (!tour.works(step)) return 'Travelling';
  if (machine.handling === 'mulched') return 'Mowing';
  const chute = machine.hasDetails ? tour.chutes[step] : 0;
  const angle = `${Math.abs(chute) / 10}° to the ${chute < 0 ? 'left' : 'right'}`;
  const way = chute % 900 === 0 ? SIDE_WORDS[tour.side(step)] : angle;
  const work = machine.handling === 'thrown' ? `Throwing ${way}` : 'Filling the bin';
  return tour.heading(step) === GLIDE ? `${work}, off the grid` : work;
}

/** @type {(player: Player, material: number) => string} */
function progressOf({ data: { machine, stretch }, tour, replay: { lot, place } }, material) {
  if (!stretch.depthsKnown) return '';
  const facts = [];
  // Only pixels are counted, and the edge laps still have work to do when those are all clear.
  const most = place.step <= tour.workingGlides[tour.workingGlides.length - 1] ? 99 : 100;
  const share = Math.min(Math.floor((100 * lot.removed) / material), most);
  if (material > 0) facts.push(`${share}% of the grid cleared`);
  if (machine.handling === 'binned') {
    facts.push(`bin ${Math.round((100 * lot.load) / machine.capacity)}% full`);
  }
  return facts.join(' · ');
}

/** @param {Player} player */
function showScaleBar({ view, data }) {
  const metresPerPixel = data.machine.width / view.scale;
  const metres = roundBelow(LONGEST_SCALE_BAR * metresPerPixel);
  byId('scale').style.width = `${metres / metresPerPixel}px`;
  setText('scale', lengthText(metres));
}

/**
 * Gives the function that shows the player's state.
 * @param {Player} player
 */
export function statusOf(player) {
  const {
    data: { stretch },
    tour,
    replay,
  } = player;
  const slider = element('time', HTMLInputElement);
  const move = element('move', HTMLInputElement);
  const last = stretch.first + stretch.moves;
  Object.assign(move, { min: stretch.first, max: last });
  move.style.width = `calc(${String(last).length}ch + 1rem)`;
  setText('last-move', `${isWhole(stretch) ? 'of' : 'up to'} ${moveText(last)}`);
  // A share of the material means something only if the page holds all of it, from the start.
  const holdsAll = stretch.first === 0 && player.scene.holdsGrid;
  const material = holdsAll ? replay.first.cells.reduce((sum, cell) => sum + Math.max(cell, 0), 0) : 0;
  let shownMove = -1;

  return () => {
    const clock = `${clockText(player.time)} / ${clockText(tour.duration)}`;
    const part = player.time / (tour.duration || 1);
    setText('clock', clock);
    slider.valueAsNumber = part * Number(slider.max);
    slider.style.setProperty('--part', String(part));
    slider.setAttribute('aria-valuetext', clock.replace('/', 'of'));
    // A frame for another reason must not wipe out a number that is half typed.
    if (shownMove !== player.move()) move.valueAsNumber = shownMove = player.move();
    byId('play').setAttribute('aria-label', player.isPlaying ? 'Pause' : 'Play');
    byId('follow').setAttribute('aria-pressed', String(player.isFollowing));
    setText('activity', activityOf(player));
    setText('progress', progressOf(player, material));
    showScaleBar(player);
  };
}
