import { ignoreProgress, progressBetween } from '../../world/progress.js';
import { copyWorld } from '../../world/world.js';
import { applyPlan } from './apply-plan.js';
import { withStoriesPlaced } from './place-areas.js';
import { planningShare, planRequest, type ImportPlan } from './plan.js';
import type { ImportRequest, ImportTarget } from './request.js';

/** Returns what the import would do, and changes nothing. It refuses whatever the import would refuse. */
export async function dryRunImport(
  target: ImportTarget,
  request: ImportRequest,
): Promise<ImportPlan> {
  const { world, dialect } = target.context;
  const [checking, share] = [request.progress?.checking ?? ignoreProgress, planningShare(request)];
  const { placed } = withStoriesPlaced(world, request);
  const plan = await planRequest(target, placed, progressBetween(checking, 0, share));
  const copy = await copyWorld(world);
  const { changes } = await applyPlan(
    { world: copy, context: { world: copy, dialect } },
    request.author,
    plan,
    { onProgress: progressBetween(checking, share, 1) },
  );
  return { ...plan, changes };
}
