export type Cells = unknown;
