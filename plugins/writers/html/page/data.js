// What the writer tells the page. Places are on the grid, in fine units; boxes are in pixels.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, columns: number, rows: number}} Box */

/**
 * @typedef {object} Machine Lengths are in metres and times in seconds.
 * @property {string} model
 * @property {'thrown' | 'binned' | 'mulched'} handling
 * @property {number} width
 * @property {number} capacity
 * @property {number} reach
 * @property {number} speed
 * @property {number} travelSpeed
 * @property {number} turnTime
 * @property {number} emptyTime
 * @property {number} scatter The radius of a throw's patch, over its distance.
 * @property {boolean} hasDetails Whether each step has an angle and a speed of its own, negative in reverse.
 * @property {[number, number]} body In pixels to its front and its rear, or 0 for both.
 * @property {[number, number]} tool In pixels ahead and to the left.
 */

/**
 * @typedef {{planner: string, exact: boolean, moves: number, turns: number, chuteChanges: number,
 *   lowerBound: number, ratio: number, pixels: number, pixelsLeft: number, workingMetres: number,
 *   emptyMetres: number, area: number, unreachedArea: number, seconds: number}} Figures
 */

/**
 * @typedef {object} Site An area is packed ring by ring: the count of points, then each less the one before.
 * @property {string} ground
 * @property {string} obstacles
 * @property {string} cliffs
 * @property {boolean} outsideIsWall
 * @property {[number, number]} garage
 * @property {number} columns
 * @property {number} rows
 * @property {number} angle Of the grid's east, in radians counter-clockwise.
 */

/** @typedef {{area: string, capacity: number, fill: number}} Bank In cubic metres. */
/** @typedef {{noThrow: string, paths: string, banks: Bank[]}} Zones */

/**
 * @typedef {object} Stretch As in stretch.hpp.
 * @property {number} first
 * @property {number} moves
 * @property {boolean} reachesEnd
 * @property {[number, number]} start
 * @property {number} stepCount
 * @property {string} steps
 * @property {Box} box
 * @property {string} cells
 * @property {number} load
 * @property {boolean} depthsKnown
 */

/**
 * @typedef {object} Marks Snow that shares a fate, as the square metres that it covered when it fell.
 * @property {number} area
 * @property {number} fullArea What a symbol of full size stands for.
 * @property {string} marks Packed: the place of each, and its share of `fullArea` times `FINE`.
 */

/**
 * @typedef {object} Ground What the whole path does on the true ground.
 * @property {boolean} sound
 * @property {number} leftArea The heaps and the crumbs.
 * @property {number} yardstick In metres.
 * @property {number} ratio 0 for a resumed tour.
 * @property {number} peakLoad Over the capacity.
 * @property {[number, number]} peakFromGarage In metres east and north.
 * @property {number} goneSpacing In pixels.
 * @property {Marks} gone
 * @property {Marks} atWalls
 * @property {Marks} inNoThrow
 * @property {Marks} heaps
 * @property {Marks} crumbs
 * @property {Marks} packed
 * @property {Marks} peak
 */

/**
 * @typedef {object} Data
 * @property {string} name
 * @property {Machine} machine
 * @property {Figures} figures
 * @property {{box: Box, pixels: number, reason: string}[]} leftovers
 * @property {Ground | null} ground Null for a tour that is too long to replay.
 * @property {Site} site
 * @property {Zones} zones
 * @property {{footprint: number, pieces: string}} drainage
 * @property {{watersheds: string} | null} offGrid Null for a tour on the grid. Packed as an area is.
 * @property {Stretch} stretch
 */

export const FINE = 1024;
/** One move east, north, west and south. */
export const DX = [1, 0, -1, 0];
export const DY = [0, 1, 0, -1];

/** @type {(number: number, least: number, most: number) => number} */
export const clamp = (number, least, most) => Math.min(Math.max(number, least), most);

/** @type {(stretch: Stretch) => boolean} */
export const isWhole = (stretch) => stretch.first === 0 && stretch.reachesEnd;
