import type { Player } from '../../play/instances.js';
import type { LoadedWorld } from '../../play/loaded-world.js';
import { loadCarriedItems, toCarriedItems } from '../../play/stored-inventory.js';
import type { CarriedTable } from '../../store/tables/carried.js';

/** Stores builders' inventories between logins. The loaded world records whose has changed. */
export class SavedInventories {
  /** The latest write for each builder, by name. It resolves to false if it failed. */
  readonly #writes = new Map<string, Promise<boolean>>();

  readonly #unstored = new Set<Player>();

  constructor(
    private readonly table: CarriedTable,
    private readonly loaded: LoadedWorld,
  ) {}

  /** Loads a builder's stored inventory, unless they are in the loaded world already. */
  async restore(name: string): Promise<void> {
    const { players } = this.loaded.state;
    const items = players.has(name) ? [] : await this.table.of(name);
    if (players.has(name) || items.length === 0) return;
    const player = this.loaded.player(name);
    loadCarriedItems(this.loaded, items, player);
    this.loaded.changedInventories.delete(player);
  }

  storeChanged(): void {
    for (const player of this.loaded.changedInventories) {
      const { profile, items } = player;
      this.#unstored.delete(player);
      const write = this.table.set(profile.name, toCarriedItems(items)).then(
        () => true,
        () => {
          this.#unstored.add(player);
          return false;
        },
      );
      this.#writes.set(profile.name, write);
    }
    this.loaded.changedInventories.clear();
  }

  /** Retries the writes that failed, except for builders who have been removed since. */
  retryFailedWrites(): void {
    for (const player of this.#unstored)
      if (this.loaded.state.players.get(player.profile.name) === player)
        this.loaded.changedInventories.add(player);
    this.#unstored.clear();
    this.storeChanged();
  }

  /**
   * Waits for the builder's latest write. If that failed it returns false, and the next write stores
   * everything.
   */
  async stored(name: string): Promise<boolean> {
    const write = this.#writes.get(name);
    this.#writes.delete(name);
    return (await write) ?? true;
  }
}
