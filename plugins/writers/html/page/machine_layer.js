// The machine, its throw, and the way that it has just come.
import { disc, fill, linePath, stroke } from './canvas.js';
import { COLOURS } from './palette.js';
import { NO_SIDE } from './tour.js';

/** @typedef {import('./view.js').View} View */
/** @typedef {import('./replay.js').Replay} Replay */

// The machine is one unit wide, and faces along x.
const BODY = 'M-.52 -.34H.14V.34H-.52q-.1 0-.1-.1V-.24q0-.1.1-.1z';
const TRACKS = 'M-.56 -.5H.04V-.3H-.56zM-.56 .3H.04V.5H-.56z';
const SCOOP = 'M.1 -.36L.24 -.5H.52V.5H.24L.1 .36z';
/** In CSS pixels. A machine that is truly smaller is drawn this wide, in a ring. */
const LEAST_MACHINE = 14;
const TRAIL_STEPS = 24;

/**
 * Solid where the tool was on, and dashed where not.
 * @type {(context: CanvasRenderingContext2D, view: View, replay: Replay) => void}
 */
export function drawTrail(context, view, { tour, place }) {
  let end = tour.pointAt(place);
  for (let age = 0; age < Math.min(TRAIL_STEPS, place.step + 1); age++) {
    const step = place.step - age;
    const start = tour.pointAt({ step, part: 0 });
    context.globalAlpha = 1 - age / TRAIL_STEPS;
    stroke(context, linePath(start, end, view), COLOURS.machine, 2, tour.works(step) ? [] : [5, 4]);
    end = start;
  }
  context.globalAlpha = 1;
}

/**
 * Where the machine throws, or empties its bin, as an angle on the grid and a length in pixels.
 * @type {(replay: Replay, time: number) => {angle: number, length: number} | null}
 */
function throwOf({ tour, place }, time) {
  // Between two steps the earlier one's throw is still seen, unless the machine turns to travel.
  if (time > tour.times[place.step] && tour.side(place.step) === NO_SIDE) return null;
  const { step, part } = place.part === 0 ? { step: place.step - 1, part: 1 } : place;
  if (step < 0 || place.step === tour.count || tour.side(step) === NO_SIDE) return null;
  if (tour.empties(step) && (part < 1 || place.part === 0)) return null;
  const angle = tour.aim(step);
  // The grid's throw ends at the first cliff, but real snow flies the whole distance.
  return { angle, length: tour.distances[step] };
}

/**
 * A plume along x, and a ring where it lands.
 * @type {(context: CanvasRenderingContext2D, length: number, radius: number) => void}
 */
function drawThrow(context, length, radius) {
  const plume = new Path2D(`M0 0L${length} ${radius}V${-radius}z`);
  fill(context, plume, `${COLOURS.throw}90`);
  stroke(context, plume, `${COLOURS.ink}60`, 0.75);
  stroke(context, disc(length, 0, radius), COLOURS.ink, 4);
  stroke(context, disc(length, 0, radius), COLOURS.throw, 2);
}

/** @type {(context: CanvasRenderingContext2D, view: View, replay: Replay, time: number) => void} */
export function drawMachine(context, view, replay, time) {
  const { tour, place } = replay;
  const size = Math.max(view.scale, LEAST_MACHINE);
  const at = tour.pointAt(place);
  const thrown = throwOf(replay, time);
  if (thrown) {
    view.drawAt(context, tour.toolAt(place), 1, () => {
      context.rotate(thrown.angle);
      const length = Math.max(thrown.length * view.scale, size);
      drawThrow(context, length, 0.34 * size + tour.machine.scatter * length);
    });
  }
  view.drawAt(context, at, size, () => {
    context.rotate(tour.angleAt(time));
    if (view.scale < LEAST_MACHINE) {
      stroke(context, disc(0, 0, 1.15), `${COLOURS.ink}80`, 3.5 / size);
      stroke(context, disc(0, 0, 1.15), '#fff', 1.5 / size);
    }
    const [front, rear] = tour.machine.body;
    if (front + rear > 0) {
      const body = new Path2D(`M${front} -.5V.5H${-rear}V-.5z`);
      fill(context, body, `${COLOURS.machine}70`);
      stroke(context, body, COLOURS.ink, 1 / size);
    }
    stroke(context, new Path2D(TRACKS + BODY), '#fff', 2.5 / size);
    fill(context, new Path2D(TRACKS), COLOURS.ink);
    for (const [part, colour] of [
      [BODY, COLOURS.machine],
      [SCOOP, tour.works(place.step) ? COLOURS.throw : COLOURS.wallGround],
    ]) {
      if (part === SCOOP) context.translate(...tour.machine.tool);
      fill(context, new Path2D(part), colour);
      stroke(context, new Path2D(part), COLOURS.ink, 1 / size);
    }
  });
}
