export type Domain = [min: number, max: number];

/** The values that each axis spans before any zoom. */
export interface Domains {
  x: Domain;
  y: Domain;
  z: Domain;
  facets: { x: Domain; y: Domain }[];
}

/** Positions in CSS pixels. NaN where there is none. */
export interface Projected {
  x: Float64Array;
  y: Float64Array;
  /** In 3D: greater is further from the viewer. */
  depth?: Float64Array;
}
