/** Work that threads can share. Each has a function in `jobs/node/tasks.ts`. */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input, onProgress?: (share: number) => void): Output;
}

export interface Threads {
  /** How many threads may work at once, the calling one included. */
  readonly count: number;
  /**
   * Runs the task on each input, here and on helper threads, and gives the outputs in order.
   * A helper gets a copy of all inputs, or only of its own if there are no more of them than threads.
   * It takes some 100 ms to start, so use `oneThread` for less work than that.
   */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (share: number) => void,
  ): Promise<Output[]>;
  /** Runs the task once on each helper, and does not wait: for work that is shared through `OrderedPieces`. */
  beside<Input>(task: Task<Input, void>, input: Input): void;
}

export const oneThread: Threads = {
  count: 1,
  async map(task, inputs, onProgress) {
    return inputs.map((input, index) => {
      onProgress?.(index / inputs.length);
      return task.run(input, (share) => onProgress?.((index + share) / inputs.length));
    });
  },
  beside() {},
};
