import type { Matrix } from './matrix';

export type Linkage = 'single' | 'complete' | 'average' | 'ward';

/** Nodes below the row count are rows. Merge number i makes the node `rows + i`. */
export interface Merge {
  left: number;
  right: number;
  height: number;
}

/** Lance and Williams's rules: the distance from the union of clusters a and b to a third. Ward's works on squares. */
type Update = (toA: number, toB: number, between: number, sizeA: number, sizeB: number, size: number) => number;
const UPDATES: Record<Linkage, Update> = {
  single: (toA, toB) => Math.min(toA, toB),
  complete: (toA, toB) => Math.max(toA, toB),
  average: (toA, toB, _, sizeA, sizeB) => (sizeA * toA + sizeB * toB) / (sizeA + sizeB),
  ward: (toA, toB, between, sizeA, sizeB, size) =>
    ((sizeA + size) * toA + (sizeB + size) * toB - size * between) / (sizeA + sizeB + size),
};

/**
 * Agglomerative clustering of the rows by Euclidean distance, lowest merge first. Ward's heights are those of SciPy
 * and of R's ward.D2. Time and memory are O(n²): a chain of nearest neighbours is followed until two clusters are
 * each other's nearest, and merging those leaves the rest of the chain valid.
 */
export function clusterRows(matrix: Matrix, linkage: Linkage): Merge[] {
  const { rows } = matrix;
  const distances = pairDistances(matrix, linkage === 'ward');
  const pair = (a: number, b: number): number => (a > b ? (a * (a - 1)) / 2 + b : (b * (b - 1)) / 2 + a);
  const update = UPDATES[linkage];
  const sizes = new Int32Array(rows).fill(1);
  const chain: number[] = [];
  const merges: Merge[] = [];

  while (merges.length < rows - 1) {
    if (chain.length === 0) chain.push(sizes.findIndex((size) => size > 0));
    const a = chain[chain.length - 1];
    // The link before wins a tie, or the chain could run in a circle.
    const previous = chain.at(-2) ?? -1;
    let b = previous;
    let least = b < 0 ? Infinity : distances[pair(a, b)];
    for (let other = 0; other < rows; other++) {
      if (other === a || sizes[other] === 0) continue;
      const distance = distances[pair(a, other)];
      if (distance < least || b < 0) {
        least = distance;
        b = other;
      }
    }
    if (b !== previous) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    merges.push({ left: a, right: b, height: linkage === 'ward' ? Math.sqrt(least) : least });
    for (let other = 0; other < rows; other++) {
      if (other === a || other === b || sizes[other] === 0) continue;
      const toB = pair(b, other);
      distances[toB] = update(distances[pair(a, other)], distances[toB], least, sizes[a], sizes[b], sizes[other]);
    }
    sizes[b] += sizes[a];
    sizes[a] = 0;
  }
  return renumbered(merges.sort((p, q) => p.height - q.height));
}

/** The lower triangle, row by row. */
function pairDistances({ rows, width, values }: Matrix, isSquared: boolean): Float64Array {
  const distances = new Float64Array((rows * (rows - 1)) / 2);
  for (let a = 1, at = 0; a < rows; a++) {
    for (let b = 0; b < a; b++) {
      let sum = 0;
      for (let i = 0; i < width; i++) sum += (values[a * width + i] - values[b * width + i]) ** 2;
      distances[at++] = isSquared ? sum : Math.sqrt(sum);
    }
  }
  return distances;
}

/** Turns merges that name each cluster by one of its rows into merges that name nodes. */
function renumbered(merges: Merge[]): Merge[] {
  const rows = merges.length + 1;
  const parents = new Int32Array(2 * rows).map((_, node) => node);
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  return merges.map(({ left, right, height }, step) => {
    const [a, b] = [rootOf(left), rootOf(right)];
    parents[a] = parents[b] = rows + step;
    return { left: Math.min(a, b), right: Math.max(a, b), height };
  });
}
