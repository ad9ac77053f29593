import type { Finding } from '../../src/world/finding.js';
import { useLoaded } from '../link/loaded.js';
import { lead, type Leading } from './opening.js';

const SEVERITIES = ['error', 'warning', 'style'];

export function Check(view: Leading) {
  const { area } = view.desk;
  const path = area === undefined ? 'check' : `check?area=${area}`;
  const { value, problem } = useLoaded<{ findings: Finding[] }>(path, view.edition);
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
              disabled={!kind || !vnum}
              onClick={() => kind && vnum && void lead(view, { kind, id: vnum })}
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
