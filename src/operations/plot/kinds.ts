import type { KindName } from '../../core/plot/catalogue';

/** Each kind's name in the palette, and a line that explains it. */
export const KINDS = {
  scatter: ['Scatter', 'A point for each row, in 2D or 3D'],
  line: ['Line', 'The rows joined by a line, in 2D or 3D'],
  staircase: ['Staircase', 'A line that holds each value until the next'],
  splom: ['Scatter Matrix', 'A scatter plot for each pair of columns'],
  bar: ['Bar Chart', 'Counts or values by label'],
  box: ['Box Plot', 'Quartiles and outliers of each column or group'],
  violin: ['Violin Plot', 'The shape of each column or group, with its box'],
  histogram: ['Histogram', 'How the values of one column are spread'],
  density: ['Density', 'A smooth curve of how values are spread'],
  ecdf: ['Cumulative Distribution', 'The share of the values at or below each'],
  histogram3d: ['3D Histogram', 'How the values of two columns are spread'],
  qq: ['Q-Q', 'Quantiles against a distribution or a second sample'],
  heatmap: ['Heat Map', 'A matrix, or the correlations, as coloured cells'],
  hexmap: ['Hexagon Map', 'A matrix as coloured hexagons'],
  contour: ['Contour', 'Lines of equal value'],
  surface: ['Surface', 'A matrix as a landscape in 3D'],
  wireframe: ['Wireframe', 'Vertices and edges, in 2D or 3D'],
  grid: ['Grid', 'A mesh of points'],
  spy: ['Sparsity Pattern', 'Where a matrix is not zero'],
  dendrogram: ['Dendrogram', 'The rows clustered into a tree'],
  scree: ['Scree', 'The variance of each principal component'],
  text: ['Text', 'Strings at their coordinates'],
  boundary: ['Decision Boundary', "A classifier's regions over two columns"],
  regression: ['Regression', 'A line fitted to one column, or a surface to two'],
} as const satisfies Record<KindName, readonly [title: string, description: string]>;

export const KIND_NAMES = Object.keys(KINDS) as KindName[];
