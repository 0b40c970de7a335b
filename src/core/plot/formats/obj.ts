import { InputError } from '../../base/errors';
import { formatCount, quoted } from '../../base/wording';
import type { Positions } from '../../view/plot-spec';

export interface Mesh {
  vertices: Positions;
  /** The source line of each vertex. */
  lines: Int32Array;
  /** Pairs of 0-based vertices. */
  edges: Int32Array;
}

/** The vertices of a Wavefront OBJ file, and each edge of its faces and lines once. */
export function parseObj(text: string, name: string): Mesh {
  const [x, y, z, lines, edges]: number[][] = [[], [], [], [], []];
  const joined: Set<number>[] = [];
  const fault = (line: number, what: string): InputError =>
    new InputError(`Line ${line} of ${name}: ${what}.`, { line });
  let furthest = { vertex: -1, line: 0 };

  const sourceLines = text.split(/\r\n|\r|\n/);
  for (let at = 0; at < sourceLines.length; at++) {
    const line = at + 1;
    let statement = sourceLines[at].replace(/#.*/, '').trim();
    while (statement.endsWith('\\')) statement = `${statement.slice(0, -1)} ${sourceLines[++at] ?? ''}`.trim();
    const [keyword, ...fields] = statement.split(/\s+/);
    if (keyword === 'v') {
      const position = [fields[0], fields[1], fields[2] ?? '0'].map(Number);
      if (!position.every(Number.isFinite)) throw fault(line, 'a vertex needs two or three numbers');
      [x, y, z].forEach((axis, index) => axis.push(position[index]));
      lines.push(line);
    } else if (keyword === 'f' || keyword === 'l') {
      const corners = fields.map((field) => {
        const number = Number(field.split('/')[0]);
        // A negative number counts back from the latest vertex.
        const vertex = number < 0 ? x.length + number : number - 1;
        if (!Number.isInteger(vertex) || vertex < 0) throw fault(line, `${quoted(field)} names no vertex`);
        if (vertex > furthest.vertex) furthest = { vertex, line };
        return vertex;
      });
      for (let i = keyword === 'f' ? 0 : 1; i < corners.length; i++) {
        const [a, b] = [corners[(i || corners.length) - 1], corners[i]].sort((p, q) => p - q);
        if (!(joined[a] ??= new Set()).has(b)) edges.push(a, b);
        joined[a].add(b);
      }
    }
  }
  if (x.length === 0) throw new InputError(`${name} has no vertices: no line starts with "v".`);
  if (furthest.vertex >= x.length) {
    throw fault(furthest.line, `there is no vertex ${furthest.vertex + 1}, only ${formatCount(x.length)}`);
  }
  return {
    vertices: { x: Float64Array.from(x), y: Float64Array.from(y), z: Float64Array.from(z) },
    lines: Int32Array.from(lines),
    edges: Int32Array.from(edges),
  };
}
