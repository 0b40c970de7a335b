import type { ChartArea } from 'chart.js';
import type { PlotSpec, Positions } from '../../src/protocol';
import type { Domains, Projected } from './coordinates';
import { Mapping } from './mapping';

/** Where the viewer stands, in radians. */
export interface Camera {
  azimuth: number;
  elevation: number;
}

export type Vector = [x: number, y: number, z: number];

export const USUAL_CAMERA: Camera = { azimuth: 0.6, elevation: 0.45 };
const USUAL_REACH: Vector = [1, 1, 0.75];
/** Room for the labels around the box, in pixels. */
const MARGIN = { x: 62, y: 30 };

/** The parallel projection that every 3D plot shares. The data fill a box around the origin. */
export class Space {
  /** Half the box's length along each axis. */
  readonly reach: Vector;
  readonly mappings: Mapping[];
  /** What a step along each axis adds to the position on screen, and to the depth. */
  private readonly right: Vector;
  private readonly down: Vector;
  readonly away: Vector;

  /** `centre` is where the origin appears. */
  constructor(
    spec: PlotSpec,
    readonly domains: Domains,
    { azimuth, elevation }: Camera,
    area: ChartArea,
    readonly centre: { x: number; y: number },
    zoom: number,
  ) {
    const spans = [domains.x, domains.y, domains.z];
    const lengths = spans.map(([min, max]) => max - min);
    this.reach = spec.aspect ? (lengths.map((length) => length / Math.max(...lengths)) as Vector) : USUAL_REACH;
    this.mappings = [spec.x, spec.y, spec.z ?? {}].map(
      (axis, i) => new Mapping(axis, spans[i], -this.reach[i], this.reach[i]),
    );

    const [sin, cos, rise, run] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
    // Fitted to the circle that the floor sweeps, so that the box keeps its size as it turns.
    const radius = Math.hypot(this.reach[0], this.reach[1]);
    const halfHeight = this.reach[2] * run + radius * Math.abs(rise);
    const size =
      zoom * Math.max(10, Math.min((area.width / 2 - MARGIN.x) / radius, (area.height / 2 - MARGIN.y) / halfHeight));
    this.right = [size * cos, -size * sin, 0];
    this.down = [-size * sin * rise, -size * cos * rise, -size * run];
    this.away = [sin * run, cos * run, -rise];
  }

  /** Where a point of the box appears. */
  place([x, y, z]: Vector): [x: number, y: number] {
    const { right, down, centre } = this;
    return [centre.x + x * right[0] + y * right[1], centre.y + x * down[0] + y * down[1] + z * down[2]];
  }

  project(positions: Positions): Required<Projected> {
    const { right, down, away, centre } = this;
    const [x, y, z] = [positions.x, positions.y, positions.z ?? new Float64Array(positions.x.length)].map(
      (values, axis) => this.mappings[axis].all(values),
    );
    // The results take the place of the box's coordinates.
    for (let i = 0; i < x.length; i++) {
      const a = x[i];
      const b = y[i];
      const c = z[i];
      x[i] = centre.x + a * right[0] + b * right[1] + c * right[2];
      y[i] = centre.y + a * down[0] + b * down[1] + c * down[2];
      z[i] = a * away[0] + b * away[1] + c * away[2];
    }
    return { x, y, depth: z };
  }
}
