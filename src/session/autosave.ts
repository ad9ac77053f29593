import { SYSTEM } from '../workshop/workshop.js';
import { label } from '../world/entity.js';
import { errorMessage } from '../world/refusal.js';
import type { SessionRegistry } from './session-registry.js';

/** Saves the changed areas every so often, until the returned function is called. */
export function startAutosave(
  registry: SessionRegistry,
  minutes: number,
  warn: (text: string) => void,
): () => void {
  const save = async () => {
    const areas = registry.workshop.unsaved
      .areas()
      .filter((area) => !area.flags.includes('no_save'));
    if (areas.length === 0) return;
    const { held } = await registry.saves.save(
      SYSTEM,
      areas.map(({ id }) => id),
    );
    for (const { area, reasons } of held)
      warn(`Autosave held back ${label(area)}: ${reasons.join(' ')}`);
  };
  const tick = () =>
    void save().catch((error: unknown) => warn(`Autosave failed. ${errorMessage(error)}`));
  const timer = minutes > 0 ? setInterval(tick, minutes * 60_000) : undefined;
  return () => clearInterval(timer);
}
