/** A box around its centre, in pixels. */
export interface Body {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
}

const STEPS = 300;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const GAP = 5;

/**
 * Places linked bodies near each other and all apart, after Fruchterman and Reingold, then stretches them over the
 * area and parts those that overlap. The same input always gives the same picture.
 */
export function layOut(bodies: Body[], links: [Body, Body][], width: number, height: number): void {
  bodies.forEach((body, i) => {
    body.x = Math.sqrt(i + 1) * Math.cos(i * GOLDEN_ANGLE);
    body.y = Math.sqrt(i + 1) * Math.sin(i * GOLDEN_ANGLE);
  });
  for (let step = 0; step < STEPS; step++) relax(bodies, links, 1 - step / STEPS, width / height);
  stretch(bodies, 'x', 'halfWidth', width);
  stretch(bodies, 'y', 'halfHeight', height);
  for (let step = 0; step < STEPS && separate(bodies); step++) {
    for (const body of bodies) {
      body.x = Math.max(body.halfWidth, Math.min(width - body.halfWidth, body.x));
      body.y = Math.max(body.halfHeight, Math.min(height - body.halfHeight, body.y));
    }
  }
}

/** One step, in units of the ideal link. A pull to the centre keeps unlinked groups from drifting off. */
function relax(bodies: Body[], links: [Body, Body][], heat: number, aspect: number): void {
  const forces = new Map(bodies.map((body) => [body, { x: (-0.9 * body.x) / aspect, y: -0.9 * body.y * aspect }]));
  const push = (body: Body, other: Body, strengthAt: (distance: number) => number): void => {
    const [dx, dy] = [body.x - other.x, body.y - other.y];
    const force = forces.get(body) ?? { x: 0, y: 0 };
    const strength = strengthAt(Math.sqrt(dx * dx + dy * dy) || 0.01);
    force.x += dx * strength;
    force.y += dy * strength;
  };
  const repel = (distance: number): number => 1 / distance ** 2;
  const attract = (distance: number): number => -0.35 * distance;
  for (const body of bodies) for (const other of bodies) if (other !== body) push(body, other, repel);
  for (const [from, to] of links) {
    push(from, to, attract);
    push(to, from, attract);
  }
  for (const [body, { x, y }] of forces) {
    const scale = Math.min(0.2, heat / (Math.hypot(x, y) || 1));
    body.x += x * scale;
    body.y += y * scale;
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

/** Moves overlapping bodies apart by the shorter way, and tells whether there were any. */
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
