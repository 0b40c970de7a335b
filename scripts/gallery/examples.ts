const PAIR = ['--x', 'protein_pct', '--y', 'kernel_mg'];

/** By name: what follows `quern plot`, in the folder of the samples. Each is a picture in the gallery, and a test. */
export const EXAMPLES: Record<string, string[]> = {
  scatter: ['harvest.csv'],
  'scatter-3d': ['harvest.csv', ...PAIR, '--z', 'density_kg_hl'],
  'scatter-labels': ['farms.csv', '--label', 'farm', '--color-by', 'hectares', '--mark', '#'],
  line: ['silo.csv', '--kind', 'line', '--columns', 'north_t,south_t'],
  'line-3d': ['silo.csv', '--kind', 'line', '--x', 'north_t', '--y', 'south_t', '--z', 'day'],
  staircase: ['silo.csv', '--kind', 'staircase', '--y', 'price_per_t', '--color', 'green'],
  splom: ['harvest.csv', '--kind', 'splom', '--columns', 'protein_pct,kernel_mg,flour_yield_pct'],
  bar: ['farms.csv', '--kind', 'bar', '--columns', 'wheat_t,rye_t,spelt_t'],
  box: ['harvest.csv', '--kind', 'box', '--y', 'kernel_mg'],
  'bar-stacked': ['harvest.csv', '--kind', 'bar', '--x', 'farm', '--color-by', 'grain', '--stack', 'percent'],
  violin: ['harvest.csv', '--kind', 'violin', '--y', 'kernel_mg'],
  density: ['harvest.csv', '--kind', 'density', '--x', 'kernel_mg', '--color-by', 'farm'],
  ecdf: ['harvest.csv', '--kind', 'ecdf', '--x', 'kernel_mg', '--color-by', 'farm'],
  facets: ['harvest.csv', ...PAIR, '--facet-by', 'grain', '--color-by', 'none', '--trend', 'linear'],
  histogram: ['harvest.csv', '--kind', 'histogram', '--x', 'kernel_mg', '--bins', '20'],
  histogram3d: ['harvest.csv', '--kind', 'histogram3d', ...PAIR, '--probability'],
  qq: ['harvest.csv', '--kind', 'qq', '--x', 'moisture_pct'],
  heatmap: ['terrain.csv', '--x-label', 'east_m', '--z-label', 'height_m'],
  'heatmap-correlation': ['harvest.csv', '--kind', 'heatmap'],
  hexmap: ['terrain.csv', '--kind', 'hexmap', '--palette', 'magma', '--x-label', 'east_m'],
  contour: ['terrain.csv', '--kind', 'contour', '--x-label', 'east_m', '--title', 'Height in metres'],
  surface: ['terrain.csv', '--kind', 'surface', '--x-label', 'east_m', '--z-label', 'height_m'],
  wireframe: ['millstone.obj'],
  grid: ['field-mesh.csv', '--kind', 'grid'],
  spy: ['plate.mtx', '--color-count', '5'],
  dendrogram: ['farms.csv', '--kind', 'dendrogram', '--columns', 'wheat_t,rye_t,spelt_t'],
  scree: ['harvest.csv', '--kind', 'scree'],
  text: ['farms.csv', '--kind', 'text'],
  boundary: ['harvest.csv', '--kind', 'boundary', ...PAIR],
  regression: ['harvest.csv', '--kind', 'regression', ...PAIR, '--z', 'flour_yield_pct'],
  layers: ['terrain.csv', '--kind', 'contour', '--layer', 'scatter label=farm color=red', '--layer-file', 'farms.csv'],
};

export const GALLERY_SIZE = { width: 660, height: 480 };
