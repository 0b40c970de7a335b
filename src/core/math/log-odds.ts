/** A sign for one of two rival readings: whether it is there, and what it then adds to the log odds. */
export type Evidence = [holds: boolean, weight: number];

export function logOdds(prior: number, evidence: Evidence[]): number {
  return evidence.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), prior);
}
