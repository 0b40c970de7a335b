import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

/** A box around its centre, in pixels. */
export interface Body {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
}

const STEPS = 300;
const GAP = 5;
const PULL = 0.12;

/**
 * Places linked bodies near each other and all apart, then stretches them over the area and parts those that overlap.
 * The same input always gives the same picture.
 */
export function layOut(bodies: Body[], links: [Body, Body][], width: number, height: number): void {
  // Without a position, d3 starts each body on its own fixed spiral.
  for (const body of bodies) Object.assign(body, { x: NaN, y: NaN, vx: 0, vy: 0 });
  forceSimulation(bodies)
    .stop()
    .force('apart', forceManyBody().strength(-160))
    .force('links', forceLink(links.map(([source, target]) => ({ source, target }))).distance(45))
    // A pull to the centre keeps unlinked groups from drifting off.
    .force('across', forceX().strength((PULL * height) / width))
    .force('down', forceY().strength((PULL * width) / height))
    .tick(STEPS);
  stretch(bodies, 'x', 'halfWidth', width);
  stretch(bodies, 'y', 'halfHeight', height);
  for (let step = 0; step < STEPS && separate(bodies); step++) {
    for (const body of bodies) {
      body.x = Math.max(body.halfWidth, Math.min(width - body.halfWidth, body.x));
      body.y = Math.max(body.halfHeight, Math.min(height - body.halfHeight, body.y));
    }
  }
}

function stretch(bodies: Body[], axis: 'x' | 'y', half: 'halfWidth' | 'halfHeight', length: number): void {
  const places = bodies.map((body) => body[axis]);
  const [least, most] = [Math.min(...places), Math.max(...places)];
  for (const body of bodies) {
    const share = most - least > 0.01 ? (body[axis] - least) / (most - least) : 0.5;
    const margin = body[half] + 2 * GAP;
    body[axis] = margin + share * (length - 2 * margin);
  }
}

/** d3 only parts circles. This moves boxes apart by the shorter way, and tells whether there were any. */
function separate(bodies: Body[]): boolean {
  let hasMoved = false;
  bodies.forEach((body, i) => {
    for (const other of bodies.slice(0, i)) {
      const overlapX = body.halfWidth + other.halfWidth + GAP - Math.abs(body.x - other.x);
      const overlapY = body.halfHeight + other.halfHeight + GAP - Math.abs(body.y - other.y);
      if (overlapX <= 0.5 || overlapY <= 0.5) continue;
      const axis = overlapX < overlapY ? 'x' : 'y';
      const shift = ((body[axis] < other[axis] ? -1 : 1) * Math.min(overlapX, overlapY)) / 2;
      body[axis] += shift;
      other[axis] -= shift;
      hasMoved = true;
    }
  });
  return hasMoved;
}
