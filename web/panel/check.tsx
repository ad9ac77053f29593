import type { Finding } from '../../src/world/finding.js';
import { useFetched } from '../connection/use-fetched.js';
import { openInEditor, type LinkingTabProps } from './open-entity.js';

const SEVERITIES = ['error', 'warning', 'style'];

export function CheckTab(props: LinkingTabProps) {
  const { area } = props.view;
  const path = area === undefined ? 'check' : `check?area=${area}`;
  const { value, problem } = useFetched<{ findings: Finding[] }>(path, props.worldVersion);
  const findings = value?.findings.toSorted(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  return (
    <>
      <p class="quiet">
        {problem ?? (findings?.length === 0 && 'Nothing is wrong with this area.')}
      </p>
      <ul class="rows">
        {findings?.map(({ severity, message, kind, vnum }) => (
          <li>
            <button
              disabled={!kind || vnum === undefined}
              onClick={() =>
                kind && vnum !== undefined && void openInEditor(props, { kind, id: vnum })
              }
            >
              <code class={severity}>{severity}</code>
              <span>{message}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
