/** A queue that gives back the entry of the highest priority first (a binary heap). */
export class Heap<T extends { priority: number }> {
  private readonly entries: T[] = [];

  push(entry: T): void {
    const { entries } = this;
    let place = entries.length;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      const outranksParent = entry.priority > entries[parent].priority;
      if (!outranksParent) break;
      entries[place] = entries[parent];
      place = parent;
    }
    entries[place] = entry;
  }

  pop(): T | undefined {
    const { entries } = this;
    const top = entries[0];
    const last = entries.pop();
    if (!last || entries.length === 0) return last;
    let place = 0;
    for (let child = 1; child < entries.length; child = 2 * place + 1) {
      if (entries[child + 1]?.priority > entries[child].priority) child++;
      if (entries[child].priority <= last.priority) break;
      entries[place] = entries[child];
      place = child;
    }
    entries[place] = last;
    return top;
  }
}
