/**
 * What is known of where rooms lie along one axis: some are in line with each other, and some come
 * before others. It only takes on what does not contradict the rest.
 */
export class Axis {
  /** Rooms in line share a leader, under which their line's successors are kept. */
  readonly #leaders = new Map<number, number>();
  readonly #after = new Map<number, Set<number>>();

  /** `step` is where `b` is to be, seen from `a`: before it, in line with it, or after it. */
  allows(a: number, b: number, step: number): boolean {
    const [first, second] = [this.#line(a), this.#line(b)];
    if (first === second) return step === 0;
    return (
      !(step >= 0 && this.#precedes(second, first)) && !(step <= 0 && this.#precedes(first, second))
    );
  }

  require(a: number, b: number, step: number): void {
    const [first, second] =
      step < 0 ? [this.#line(b), this.#line(a)] : [this.#line(a), this.#line(b)];
    if (first === second) return;
    const added = step === 0 ? (this.#after.get(second) ?? []) : [second];
    this.#after.set(first, new Set([...(this.#after.get(first) ?? []), ...added]));
    if (step === 0) this.#leaders.set(second, first);
  }

  /** A position for each room, packed as tightly as the order lets them be. */
  positions(rooms: readonly number[]): Map<number, number> {
    const lines = new Set(rooms.map((room) => this.#line(room)));
    const successors = new Map([...lines].map((line) => [line, this.#successors(line)]));
    const inward = new Map<number, number>();
    for (const next of [...successors.values()].flat())
      inward.set(next, (inward.get(next) ?? 0) + 1);

    const waiting = new Map(inward);
    const order = [...lines].filter((line) => !inward.has(line));
    const at = new Map<number, number>();
    for (const line of order) {
      for (const next of successors.get(line) ?? []) {
        at.set(next, Math.max(at.get(next) ?? 0, (at.get(line) ?? 0) + 1));
        waiting.set(next, (waiting.get(next) ?? 0) - 1);
        if (waiting.get(next) === 0) order.push(next);
      }
    }
    // That put each line as early as it can be. One that is held more from beyond moves up to there.
    for (const line of order.reverse()) {
      const beyond = (successors.get(line) ?? []).map((next) => at.get(next) ?? 0);
      if (beyond.length > (inward.get(line) ?? 0))
        at.set(line, beyond.reduce((a, b) => Math.min(a, b)) - 1);
    }
    return new Map(rooms.map((room) => [room, at.get(this.#line(room)) ?? 0]));
  }

  #line(room: number): number {
    let line = room;
    for (let next; (next = this.#leaders.get(line)) !== undefined;) line = next;
    if (line !== room) this.#leaders.set(room, line);
    return line;
  }

  #successors(line: number): number[] {
    return [...new Set([...(this.#after.get(line) ?? [])].map((next) => this.#line(next)))];
  }

  #precedes(first: number, second: number): boolean {
    const reached = new Set([first]);
    for (const line of reached)
      for (const next of this.#after.get(line) ?? []) reached.add(this.#line(next));
    return reached.has(second);
  }
}
