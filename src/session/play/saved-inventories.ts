import { pack, unpack } from '../../play/packing.js';
import type { LoadedWorld } from '../../play/loaded-world.js';
import type { CarriedTable } from '../../store/carried.js';
import type { Player } from '../../play/things.js';

/** Keeps what builders carry between logins. The stage says whose has changed. */
export class SavedInventories {
  /** The latest write for each builder, until it is done. False if it failed. */
  readonly #writes = new Map<string, Promise<boolean>>();

  readonly #unstored = new Set<Player>();

  constructor(
    private readonly table: CarriedTable,
    private readonly loaded: LoadedWorld,
  ) {}

  /** Puts back into a builder's hands what they had, unless they have been here since the start. */
  async claim(name: string): Promise<void> {
    const { players } = this.loaded.state;
    const items = players.has(name) ? [] : await this.table.of(name);
    if (players.has(name) || items.length === 0) return;
    const player = this.loaded.player(name);
    unpack(this.loaded, items, player);
    this.loaded.laden.delete(player);
  }

  storeChanged(): void {
    for (const player of this.loaded.laden) {
      const { visitor, items } = player;
      this.#unstored.delete(player);
      const write = this.table.set(visitor.name, pack(items)).then(
        () => true,
        () => {
          this.#unstored.add(player);
          return false;
        },
      );
      this.#writes.set(visitor.name, write);
    }
    this.loaded.laden.clear();
  }

  /** Tries again what could not be stored, for those who are still known. */
  storeAgain(): void {
    for (const player of this.#unstored)
      if (this.loaded.state.players.get(player.visitor.name) === player)
        this.loaded.laden.add(player);
    this.#unstored.clear();
    this.storeChanged();
  }

  /** False if the last change could not be stored. The next one stores all of it again. */
  async stored(name: string): Promise<boolean> {
    const write = this.#writes.get(name);
    this.#writes.delete(name);
    return (await write) ?? true;
  }
}
