// The clock and the camera. Whatever changes either asks for a frame; at rest nothing is drawn.
import { clamp } from './data.js';
import { Replay } from './replay.js';
import { Scene } from './scene.js';
import { Tour } from './tour.js';
import { View, cornersOf } from './view.js';

/** In CSS pixels to a pixel of the grid: near enough to see the machine work. */
const CLOSE_SCALE = 12;
/** A longer pause between frames, as in a hidden tab, does not count. */
const LONGEST_FRAME = 0.25;

export class Player {
  /** @param {import('./data.js').Data} data */
  constructor(data) {
    this.data = data;
    this.tour = new Tour(data);
    this.replay = new Replay(this.tour, data.stretch);
    this.view = new View(data.site);
    this.scene = new Scene(data, this.replay, this.view);
    this.view.admit(this.scene.fates.places());
    /** In the machine's seconds, of which `speed` pass in one of the reader's. */
    this.time = 0;
    this.speed = 1;
    this.isPlaying = false;
    this.isFollowing = false;
    /** Whether the view is still the fitted one, and should be fitted again if the map changes size. */
    this.isFitted = true;
    this.onFrame = () => {};
    this.frameRequest = 0;
    this.lastFrame = 0;
  }

  /** The moves done, from the start of the whole tour. */
  move() {
    return this.data.stretch.first + this.tour.movesAt(this.replay.place);
  }

  /** @param {number} time */
  seek(time) {
    this.time = clamp(time, 0, this.tour.duration);
    this.replay.seek(this.tour.placeAt(this.time));
    this.refresh();
  }

  /** @param {number} move */
  stopAfter(move) {
    this.setPlaying(false);
    this.seek(this.tour.timeAfter(move - this.data.stretch.first));
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    if (isPlaying && this.time >= this.tour.duration) this.seek(0);
    this.isPlaying = isPlaying;
    this.lastFrame = performance.now();
    this.refresh();
  }

  /** @param {boolean} isFollowing */
  setFollowing(isFollowing) {
    this.isFollowing = isFollowing;
    if (isFollowing) {
      this.isFitted = false;
      this.view.setScale(Math.max(this.view.scale, CLOSE_SCALE));
    }
    this.refresh();
  }

  /** Shows the whole lot, and where its snow lands. */
  fit() {
    const { ground, obstacles, cliffs } = this.scene.site;
    const points = [...ground, ...obstacles, ...cliffs, this.scene.fates.places()].flat();
    this.view.fit(points.length > 0 ? points : cornersOf(this.view.grid));
    this.isFitted = true;
    this.setFollowing(false);
  }

  /** @type {(width: number, height: number) => void} */
  resize(width, height) {
    Object.assign(this.view, { width, height });
    if (this.isFitted) this.fit();
    this.refresh();
  }

  /** @type {(right: number, down: number) => void} */
  pan(right, down) {
    this.view.pan(right, down);
    this.isFitted = false;
    this.setFollowing(false);
  }

  /** @type {(factor: number, about?: import('./data.js').Point) => void} */
  zoom(factor, about = { x: this.view.width / 2, y: this.view.height / 2 }) {
    this.view.zoom(factor, about);
    this.isFitted = false;
    this.refresh();
  }

  refresh() {
    if (this.frameRequest === 0) this.frameRequest = requestAnimationFrame(() => this.frame());
  }

  frame() {
    if (this.isPlaying) {
      const now = performance.now();
      this.seek(this.time + Math.min((now - this.lastFrame) / 1000, LONGEST_FRAME) * this.speed);
      this.lastFrame = now;
      this.isPlaying = this.time < this.tour.duration;
    }
    if (this.isFollowing) this.keepMachineInSight();
    this.scene.draw(this.time);
    this.onFrame();
    this.frameRequest = 0;
    if (this.isPlaying) this.refresh();
  }

  /** The map stands still while the machine is in its middle half, so short trips do not shake it. */
  keepMachineInSight() {
    const { view } = this;
    const machine = this.tour.pointAt(this.replay.place);
    const { x, y } = view.toScreen(machine.x, machine.y);
    const right = clamp(x, view.width / 4, (3 * view.width) / 4) - x;
    const down = clamp(y, view.height / 4, (3 * view.height) / 4) - y;
    if (Math.abs(right) > view.width || Math.abs(down) > view.height) view.centre = machine;
    else if (right !== 0 || down !== 0) view.pan(right, down);
  }
}
