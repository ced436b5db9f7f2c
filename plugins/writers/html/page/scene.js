// The map: a stack of canvases, of which only two are drawn again while the view stands still.
import { fill, linePath, ringsPath, stroke, wipe } from './canvas.js';
import { DepthLayer } from './depth_layer.js';
import { byId, element } from './dom.js';
import { DrainageLayer } from './drainage_layer.js';
import { GroundLayer } from './ground_layer.js';
import { drawMachine, drawTrail } from './machine_layer.js';
import { COLOURS } from './palette.js';
import { SiteLayer, ringsOf } from './site_layer.js';
import { cornersOf } from './view.js';

const MOST_SHAPES_IN_A_FRAME = 3000;
const SETTLING_MILLISECONDS = 150;

/** @param {string} transform */
function transformStills(transform) {
  for (const id of ['site-canvas', 'layers-canvas']) byId(id).style.transform = transform;
}

/** @type {(layer: string) => boolean} */
const isShown = (layer) => element(`show-${layer}`, HTMLInputElement).checked;

export class Scene {
  /**
   * @param {import('./data.js').Data} data
   * @param {import('./replay.js').Replay} replay
   * @param {import('./view.js').View} view
   */
  constructor(data, replay, view) {
    this.replay = replay;
    this.view = view;
    this.site = new SiteLayer(data.site, data.zones);
    this.depths = new DepthLayer(data, replay);
    this.drainage = new DrainageLayer(data.drainage);
    this.watersheds = ringsOf(data.offGrid?.watersheds ?? '');
    this.fates = new GroundLayer(data.ground);
    this.isReplayed = data.ground !== null;
    const { box } = data.stretch;
    this.holdsGrid = box.columns === data.site.columns && box.rows === data.site.rows;
    const { ground, obstacles, cliffs, noThrow } = this.site;
    const lines = [...ground, ...obstacles, ...cliffs, ...noThrow, ...this.watersheds];
    const points = lines.reduce((sum, line) => sum + line.length, 0);
    const shapes = points + this.drainage.pieces.length + this.fates.places().length;
    this.isIntricate = shapes > MOST_SHAPES_IN_A_FRAME;
    /** What the still canvases were drawn for. */
    this.drawn = { layersKey: '', centre: view.centre, scale: view.scale };
    this.viewKey = '';
    this.settling = 0;
  }

  /** @param {string} name */
  wiped(name) {
    return wipe(element(`${name}-canvas`, HTMLCanvasElement), this.view);
  }

  /** @param {number} time */
  draw(time) {
    if (this.layersKey() !== this.drawn.layersKey) this.drawStills();
    else if (this.view.key() !== this.viewKey) this.moveStills();
    this.viewKey = this.view.key();
    this.depths.draw(this.wiped('depth'), this.view);
    const context = this.wiped('machine');
    if (isShown('trail')) drawTrail(context, this.view, this.replay);
    drawMachine(context, this.view, this.replay, time);
  }

  layersKey() {
    return [
      this.view.width,
      this.view.height,
      devicePixelRatio,
      ...['faces', 'drains', 'left', 'gone', 'walls', 'peak'].map(isShown),
    ].join();
  }

  /** The stills of an intricate lot are only shifted and scaled, until the view rests or has moved far. */
  moveStills() {
    const { view, drawn } = this;
    const { x, y } = view.toScreen(drawn.centre.x, drawn.centre.y);
    const [right, down, zoom] = [x - view.width / 2, y - view.height / 2, view.scale / drawn.scale];
    const isFar =
      Math.max(Math.abs(right) / view.width, Math.abs(down) / view.height, Math.abs(Math.log2(zoom)) / 4) >
      0.3;
    if (!this.isIntricate || isFar) {
      this.drawStills();
      return;
    }
    transformStills(`translate(${right}px, ${down}px) scale(${zoom})`);
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.drawStills(), SETTLING_MILLISECONDS);
  }

  /** @param {CanvasRenderingContext2D} context */
  drawDiagram(context) {
    const { view, drainage } = this;
    if (!isShown('faces') && !isShown('drains')) return;
    const faces = drainage.sample(view);
    if (isShown('faces')) {
      drainage.drawFaces(context, view, faces);
      const path = new Path2D();
      for (const line of this.watersheds) {
        for (let i = 1; i < line.length; i++) path.addPath(linePath(line[i - 1], line[i], view));
      }
      stroke(context, path, COLOURS.watershed, 2);
    }
    if (isShown('drains')) drainage.drawDrains(context, view, faces);
  }

  drawStills() {
    const { view, site, fates } = this;
    clearTimeout(this.settling);
    transformStills('');
    this.drawn = { layersKey: this.layersKey(), centre: view.centre, scale: view.scale };
    const ground = ringsPath(site.ground, view);
    const below = this.wiped('site');
    site.drawBelow(below, view, ground);
    fill(below, ground, this.holdsGrid ? this.depths.shades.fresh : COLOURS.unknown);

    const above = this.wiped('layers');
    if (isShown('left') && !this.isReplayed) this.depths.drawLeft(above, view, ground);
    this.drawDiagram(above);
    if (!this.holdsGrid) {
      stroke(above, ringsPath([cornersOf(this.replay.lot.box)], view), COLOURS.ink, 1.5, [6, 4]);
    }
    if (isShown('gone')) fates.draw(above, view, 'gone');
    if (isShown('left')) {
      fates.draw(above, view, 'crumbs');
      fates.draw(above, view, 'packed');
      fates.draw(above, view, 'heaps');
    }
    site.drawAbove(above, view, ground);
    if (isShown('walls')) fates.draw(above, view, 'atWalls');
    if (isShown('peak')) fates.draw(above, view, 'peak');
  }
}
