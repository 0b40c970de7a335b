declare module 'jstat' {
  const jStat: {
    normal: {
      inv(probability: number, mean: number, deviation: number): number;
      cdf(value: number, mean: number, deviation: number): number;
    };
    gamma: { inv(probability: number, shape: number, scale: number): number };
    studentt: { inv(probability: number, freedom: number): number };
    beta: { inv(probability: number, first: number, second: number): number };
    centralF: { inv(probability: number, first: number, second: number): number };
    ibeta(value: number, first: number, second: number): number;
    gammaln(value: number): number;
  };
  export default jStat;
}
