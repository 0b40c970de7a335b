import { InputError } from '../base/errors';
import type { Sink } from './byte-writer';

/** Writes a piece's bytes to the sink that it was made for, and returns a tally, such as how many lines they are. */
export type MakePiece = (piece: number) => number;

/** What all threads see. Each has a lane: a ring of slots in which its bytes wait for their turn. */
export interface Board {
  pieceCount: number;
  lanes: number;
  slotsPerLane: number;
  slotSize: number;
  /** The `Counter`s, and then for each lane how many slots were filled, and how many emptied. */
  counters: Int32Array;
  /** For each slot its `Label`s. */
  labels: Float64Array;
  bytes: Uint8Array;
}

const enum Counter {
  NextPiece,
  LastLane,
  /** Goes up whenever a slot is filled. */
  News,
  Lanes,
}

const enum Label {
  Piece,
  Length,
  Kind,
  Tally,
  Count,
}

const enum Kind {
  Bytes,
  End,
  /** The bytes are a message. */
  Refusal,
  Bug,
}

/** Bytes that may wait, in all lanes together. A thread that is so far ahead waits too. */
const ROOM = 48 << 20;
const SLOT_SIZE = 1 << 18;

export function boardFor(pieceCount: number, lanes: number, room = ROOM, slotSize = SLOT_SIZE): Board {
  const slotsPerLane = Math.max(2, Math.floor(room / slotSize / lanes));
  return {
    ...{ pieceCount, lanes, slotsPerLane, slotSize },
    counters: new Int32Array(new SharedArrayBuffer(4 * (Counter.Lanes + 2 * lanes))),
    labels: new Float64Array(new SharedArrayBuffer(8 * Label.Count * slotsPerLane * lanes)),
    bytes: new Uint8Array(new SharedArrayBuffer(slotSize * slotsPerLane * lanes)),
  };
}

/**
 * Lets several threads make numbered pieces of an output, which comes out as if one had made them in turn.
 * One thread leads: it makes pieces too, and alone passes bytes on. The others may join late, or never.
 */
export class OrderedPieces {
  private piece = -1;
  /** The leader's: where bytes and tallies go, and the piece whose turn it is. */
  private outlet?: { sink: Sink; onTally(tally: number): void };
  private due = 0;
  /** What the outlet threw. It is thrown again at every turn, since `make` may have caught it. */
  private failure?: { error: unknown };
  private lane = 0;

  constructor(private readonly board: Board) {}

  /** For the bytes of the piece that this thread is making. */
  readonly sink: Sink = (bytes) => {
    this.passOn();
    if (this.outlet && this.due === this.piece) return this.outlet.sink(bytes);
    const { slotSize } = this.board;
    for (let at = 0; at < bytes.length; at += slotSize) this.put(Kind.Bytes, bytes.subarray(at, at + slotSize));
  };

  /** Returns when all pieces have gone to `sink`. `onTally` hears of each in turn. What either throws ends the work. */
  lead(make: MakePiece, sink: Sink, onTally: (tally: number) => void): void {
    const { counters, pieceCount } = this.board;
    this.outlet = { sink: this.notingFailure(sink), onTally: this.notingFailure(onTally) };
    try {
      this.makeAll(make);
      this.waitUntil(() => this.due === pieceCount);
    } finally {
      // After a failure, helpers need begin no more.
      Atomics.store(counters, Counter.NextPiece, pieceCount);
    }
  }

  /** What `make` throws, the leader throws when that piece is due. */
  help(make: MakePiece): void {
    this.lane = Atomics.add(this.board.counters, Counter.LastLane, 1) + 1;
    try {
      this.makeAll(make);
    } catch (error) {
      const message = Buffer.from(error instanceof Error ? error.message : String(error));
      this.put(error instanceof InputError ? Kind.Refusal : Kind.Bug, message.subarray(0, this.board.slotSize));
    }
  }

  private notingFailure<Value>(take: (value: Value) => void): (value: Value) => void {
    return (value) => {
      try {
        take(value);
      } catch (error) {
        this.failure = { error };
        throw error;
      }
    };
  }

  private makeAll(make: MakePiece): void {
    const { counters, pieceCount } = this.board;
    while ((this.piece = Atomics.add(counters, Counter.NextPiece, 1)) < pieceCount) {
      this.put(Kind.End, undefined, make(this.piece));
      this.passOn();
    }
  }

  private put(kind: Kind, content?: Uint8Array, tally = 0): void {
    const { counters, labels, bytes, slotsPerLane, slotSize } = this.board;
    const at = Counter.Lanes + 2 * this.lane;
    const filled = Atomics.load(counters, at);
    if (this.outlet) this.waitUntil(() => filled - Atomics.load(counters, at + 1) < slotsPerLane);
    else while (Atomics.wait(counters, at + 1, filled - slotsPerLane) !== 'not-equal');
    const slot = this.lane * slotsPerLane + (filled % slotsPerLane);
    if (content) bytes.set(content, slot * slotSize);
    labels.set([this.piece, content?.length ?? 0, kind, tally], slot * Label.Count);
    Atomics.add(counters, at, 1);
    Atomics.add(counters, Counter.News, 1);
    if (!this.outlet) Atomics.notify(counters, Counter.News);
  }

  /** The leader passes on what comes meanwhile. */
  private waitUntil(isReady: () => boolean): void {
    const { counters } = this.board;
    while (!isReady()) {
      const news = Atomics.load(counters, Counter.News);
      this.passOn();
      if (!isReady()) Atomics.wait(counters, Counter.News, news);
    }
  }

  /** The leader empties the slots whose turn has come. */
  private passOn(): void {
    if (this.failure) throw this.failure.error;
    const { outlet, board } = this;
    const { counters, labels, bytes, lanes, slotsPerLane, slotSize } = board;
    for (let lane = 0, idle = 0; outlet && idle < lanes;) {
      const at = Counter.Lanes + 2 * lane;
      const emptied = Atomics.load(counters, at + 1);
      const slot = lane * slotsPerLane + (emptied % slotsPerLane);
      const label = slot * Label.Count;
      if (emptied === Atomics.load(counters, at) || labels[label + Label.Piece] !== this.due) {
        lane = (lane + 1) % lanes;
        idle++;
        continue;
      }
      idle = 0;
      const kind: Kind = labels[label + Label.Kind];
      const content = bytes.subarray(slot * slotSize, slot * slotSize + labels[label + Label.Length]);
      if (kind === Kind.Bytes) outlet.sink(content);
      else if (kind === Kind.End) {
        this.due++;
        outlet.onTally(labels[label + Label.Tally]);
      } else throw new (kind === Kind.Refusal ? InputError : Error)(Buffer.from(content).toString());
      Atomics.add(counters, at + 1, 1);
      Atomics.notify(counters, at + 1);
    }
  }
}
