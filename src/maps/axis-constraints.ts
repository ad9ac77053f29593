/**
 * Constraints on where rooms lie along one axis: some have the same coordinate, and some come before
 * others. Rooms with the same coordinate form a "line". Ask `allows` before `require`, so that the
 * constraints never contradict each other.
 */
export class AxisConstraints {
  /** A union-find forest. Each line is identified by the room at its root. */
  readonly #parents = new Map<number, number>();
  /** For each line, the lines that must come after it. */
  readonly #after = new Map<number, Set<number>>();

  /** Whether `b` can be before `a` (a negative `step`), in line with it (zero) or after it (positive). */
  allows(a: number, b: number, step: number): boolean {
    const [first, second] = [this.#lineOf(a), this.#lineOf(b)];
    if (first === second) return step === 0;
    return (
      !(step >= 0 && this.#precedes(second, first)) && !(step <= 0 && this.#precedes(first, second))
    );
  }

  require(a: number, b: number, step: number): void {
    const [first, second] =
      step < 0 ? [this.#lineOf(b), this.#lineOf(a)] : [this.#lineOf(a), this.#lineOf(b)];
    if (first === second) return;
    const added = step === 0 ? (this.#after.get(second) ?? []) : [second];
    this.#after.set(first, new Set([...(this.#after.get(first) ?? []), ...added]));
    if (step === 0) this.#parents.set(second, first);
  }

  /** A coordinate for each room, packed as tightly as the constraints allow. */
  positions(rooms: readonly number[]): Map<number, number> {
    const lines = new Set(rooms.map((room) => this.#lineOf(room)));
    const successors = new Map([...lines].map((line) => [line, this.#successors(line)]));
    const predecessorCounts = new Map<number, number>();
    for (const next of [...successors.values()].flat())
      predecessorCounts.set(next, (predecessorCounts.get(next) ?? 0) + 1);

    const unplacedPredecessors = new Map(predecessorCounts);
    const order = [...lines].filter((line) => !predecessorCounts.has(line));
    const coordinates = new Map<number, number>();
    for (const line of order) {
      for (const next of successors.get(line) ?? []) {
        coordinates.set(
          next,
          Math.max(coordinates.get(next) ?? 0, (coordinates.get(line) ?? 0) + 1),
        );
        unplacedPredecessors.set(next, (unplacedPredecessors.get(next) ?? 0) - 1);
        if (unplacedPredecessors.get(next) === 0) order.push(next);
      }
    }
    // Each line is now as early as it can be. One that has more successors than predecessors is moved up to
    // its nearest successor, which shortens more exits than it stretches.
    for (const line of order.reverse()) {
      const successorCoordinates = (successors.get(line) ?? []).map(
        (next) => coordinates.get(next) ?? 0,
      );
      if (successorCoordinates.length > (predecessorCounts.get(line) ?? 0))
        coordinates.set(line, successorCoordinates.reduce((a, b) => Math.min(a, b)) - 1);
    }
    return new Map(rooms.map((room) => [room, coordinates.get(this.#lineOf(room)) ?? 0]));
  }

  #lineOf(room: number): number {
    let line = room;
    for (let next; (next = this.#parents.get(line)) !== undefined;) line = next;
    if (line !== room) this.#parents.set(room, line);
    return line;
  }

  #successors(line: number): number[] {
    return [...new Set([...(this.#after.get(line) ?? [])].map((next) => this.#lineOf(next)))];
  }

  #precedes(first: number, second: number): boolean {
    const reached = new Set([first]);
    for (const line of reached)
      for (const next of this.#after.get(line) ?? []) reached.add(this.#lineOf(next));
    return reached.has(second);
  }
}
