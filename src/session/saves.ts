import type { SaveResult } from '../workshop/save/saver.js';
import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { notifyListeners } from '../world/listeners.js';
import type { OnlineBuilders } from './online-builders.js';

/** Runs `asave` for a builder, the API or the autosave timer, and announces the result. */
export class Saves {
  readonly listeners = new Set<(by: Account, saveResult: SaveResult) => void>();

  constructor(
    private readonly workshop: Workshop,
    private readonly online: OnlineBuilders,
  ) {}

  async save(account: Account, areaIds: readonly number[]): Promise<SaveResult> {
    const saveResult = await this.workshop.saver.save(account, areaIds);
    this.online.announce({ type: 'save', by: account.name, saveResult });
    notifyListeners(this.listeners, this.workshop.report, account, saveResult);
    return saveResult;
  }
}
