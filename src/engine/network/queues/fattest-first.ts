/** What `FattestFirst` ranks. */
export interface Ranked {
  readonly bytes: number;
  readonly length: number;
  /** Of two with as many bytes, the one with the lower turn is first. */
  readonly turn: number;
  /** Its index in the heap. */
  place: number;
}

/** A queue of packets of no size must still come before an empty one, which has nothing to drop. */
const weightOf = ({ bytes, length }: Ranked): number => (length > 0 ? bytes : -1);

/** Empty queues are all equal, so that they need not move as their turns change. */
function precedes(a: Ranked, b: Ranked): boolean {
  const lead = weightOf(a) - weightOf(b);
  return lead > 0 || (lead === 0 && a.length > 0 && a.turn < b.turn);
}

/** Finds the queue with most bytes among any number, without looking at each: a binary heap. */
export class FattestFirst<Queue extends Ranked> {
  private readonly heap: Queue[] = [];

  get first(): Queue {
    return this.heap[0];
  }

  /** The queue must be empty. */
  add(queue: Queue): void {
    this.put(queue, this.heap.length);
  }

  /** Call after a queue has grown. */
  raise(queue: Queue): void {
    const { heap } = this;
    let { place } = queue;
    for (let parent = (place - 1) >> 1; place > 0 && precedes(queue, heap[parent]); parent = (place - 1) >> 1) {
      this.put(heap[parent], place);
      place = parent;
    }
    this.put(queue, place);
  }

  /** Call after a queue has shrunk, or has been given a later turn. */
  lower(queue: Queue): void {
    const { heap } = this;
    let { place } = queue;
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], queue)) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(queue, place);
  }

  private put(queue: Queue, place: number): void {
    this.heap[place] = queue;
    queue.place = place;
  }
}
