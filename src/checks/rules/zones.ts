// Rules about areas' vnum ranges, and the names of zone files.
import { formatRange, hasVnums, rangesOverlap, zoneOf } from '../../world/area.js';
import { label } from '../../world/entity.js';
import { forKind, type Rule } from '../rule.js';

export const overlappingRange: Rule = {
  code: 'overlapping-range',
  severity: 'warning',
  summary: "Two areas' ranges of vnums overlap.",
  check: forKind('area', ({ id, vnums }, { world, analysis }, report) => {
    const ranged = analysis.memoize('ranged areas', () => world.areas().filter(hasVnums));
    const other = vnums && ranged.find((it) => it.id < id && rangesOverlap(it.vnums, vnums));
    if (!other) return;
    report({
      what: `it has vnums ${formatRange(vnums)}, which overlap those of ${label(other)}`,
      mend: 'vnum <lower> <upper>',
    });
  }),
};

export const zoneFileName: Rule = {
  code: 'zone-file-name',
  severity: 'warning',
  summary:
    "Circle family: a zone's files have another zone's number, and the game's own editor saves by number.",
  appliesTo: ({ hasZones }) => hasZones,
  check: forKind('area', (area, _, report) => {
    const [numberInFilename, zone] = [/^\d+(?=\.)/.exec(area.filename)?.[0], zoneOf(area)];
    if (!area.vnums || numberInFilename === undefined || Number(numberInFilename) === zone) return;
    report({
      what: `it is zone ${zone}, and its files are named ${numberInFilename}`,
      mend: `filename ${zone}`,
    });
  }),
};
