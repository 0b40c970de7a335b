/** Work that threads can share. Each has a function in `tasks.ts`. */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

export interface Threads {
  /** How many threads may work at once, the calling one included. */
  readonly count: number;
  /**
   * Runs the task on each input, here and on helper threads, and gives the outputs in order.
   * Inputs are copied to helpers, except for arrays over shared memory.
   * The first call costs some 40 ms, so use `oneThread` for less work than that.
   */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (share: number) => void,
  ): Promise<Output[]>;
}

export const oneThread: Threads = {
  count: 1,
  async map(task, inputs, onProgress) {
    return inputs.map((input, index) => {
      onProgress?.(index / inputs.length);
      return task.run(input);
    });
  },
};
