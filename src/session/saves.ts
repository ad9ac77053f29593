import type { Publication } from '../workshop/save/publisher.js';
import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { notifyListeners } from '../world/listeners.js';
import type { OnlineBuilders } from './online-builders.js';

/** Runs `asave` for a builder, the API or the autosave timer, and announces the result. */
export class Saves {
  readonly listeners = new Set<(by: Account, publication: Publication) => void>();

  constructor(
    private readonly workshop: Workshop,
    private readonly online: OnlineBuilders,
  ) {}

  async publish(account: Account, areaIds: readonly number[]): Promise<Publication> {
    const publication = await this.workshop.publisher.publish(account, areaIds);
    this.online.announce({ type: 'save', by: account.name, publication });
    notifyListeners(this.listeners, this.workshop.report, account, publication);
    return publication;
  }
}
