/** Gives each distinct stretch of text a number, counting from 0. Only a new one is made into a string. */
export class WordDictionary {
  readonly words: string[] = [];
  /** Pairs of a hash and an id plus one, side by side so that a probe costs one cache miss. */
  private slots = new Int32Array(2048);

  intern(text: string, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash ^= hash >>> 15;

    const { slots, words } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] > 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const word = words[slots[slot + 1] - 1];
      if (word.length !== end - start) continue;
      let same = 0;
      while (same < word.length && word.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === word.length) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = words.push(text.slice(start, end));
    if (4 * words.length > slots.length) this.grow();
    return words.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] > 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
