import { EventEmitter } from 'vscode';
import type { Values } from '../../core/base/option-values';

/** The options of the cleaned results that are still being computed, by source. The latest wins. */
export class Drafts {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly wanted = new Map<string, Values>();
  private readonly firstRuns = new Map<string, Promise<unknown>>();

  get(source: string): Values | undefined {
    return this.wanted.get(source);
  }

  /** A run that is to make the result must end before the next can replace it. Undefined if a later one came. */
  async run<Made>(
    source: string,
    options: Values,
    start: () => { making: Promise<Made>; isFirst: boolean },
  ): Promise<Made | undefined> {
    const isLatest = (): boolean => this.wanted.get(source) === options;
    this.wanted.set(source, options);
    this.changes.fire();
    try {
      await this.firstRuns.get(source)?.catch(() => undefined);
      if (!isLatest()) return undefined;
      const { making, isFirst } = start();
      if (isFirst) this.firstRuns.set(source, making);
      return await making;
    } finally {
      if (isLatest()) {
        for (const map of [this.wanted, this.firstRuns]) map.delete(source);
        this.changes.fire();
      }
    }
  }
}
