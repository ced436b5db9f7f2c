// Brings the lot to any place in the tour. Driving cannot be undone, so going back starts from a keyframe.
import { GrainLot } from './grain_lot.js';
import { Lot } from './lot.js';
import { lastAtMost } from './tour.js';

/** @typedef {import('./tour.js').Place} Place */

const KEYFRAME_BYTES = 96e6;
/** So many pixels are driven again in well under a frame. */
const LEAST_KEYFRAME_GAP = 20000;

export class Replay {
  /** @param {import('./tour.js').Tour} tour @param {import('./data.js').Stretch} stretch */
  constructor(tour, stretch) {
    this.tour = tour;
    this.lot = tour.blows ? new GrainLot(stretch) : new Lot(stretch);
    /** @type {Place} */
    this.place = { step: 0, part: 0 };
    /** @type {import('./lot.js').Keyframe[]} */
    this.keyframes = [];
    /** @type {number[]} The step before which each was taken. The last is the end. */
    this.keyframeSteps = [];

    let length = 0;
    for (let step = 0; step < tour.count; step++) length += tour.length(step);
    const { cells, places } = this.lot.keyframe();
    const bytes = cells.byteLength + (places?.byteLength ?? 0);
    const gap = Math.max(LEAST_KEYFRAME_GAP, (length * bytes) / KEYFRAME_BYTES);
    for (let step = 0, driven = gap; step < tour.count; driven += tour.length(step++)) {
      if (driven >= gap) {
        this.keep(step);
        driven = 0;
      }
      this.lot.drive(tour, step, 0, 1);
    }
    this.keep(tour.count);
    this.first = this.keyframes[0];
    this.last = this.keyframes[this.keyframes.length - 1];
    this.restore(0);
  }

  /** @param {number} step */
  keep(step) {
    this.keyframes.push(this.lot.keyframe());
    this.keyframeSteps.push(step);
  }

  /** @param {number} keyframe */
  restore(keyframe) {
    this.lot.restore(this.keyframes[keyframe]);
    this.place = { step: this.keyframeSteps[keyframe], part: 0 };
  }

  /** @param {Place} goal */
  seek(goal) {
    const keyframe = lastAtMost(this.keyframeSteps, goal.step);
    const isBehind =
      goal.step < this.place.step || (goal.step === this.place.step && goal.part < this.place.part);
    if (isBehind || this.keyframeSteps[keyframe] > this.place.step + 1) this.restore(keyframe);
    let { step, part } = this.place;
    for (; step < goal.step; step++, part = 0) this.lot.drive(this.tour, step, part, 1);
    if (goal.part > part) this.lot.drive(this.tour, step, part, goal.part);
    this.place = goal;
  }
}
