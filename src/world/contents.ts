import type { Area } from './area.js';
import {
  idOf,
  MEMBER_KINDS,
  type Entity,
  type EntityOf,
  type Kind,
  type MemberKind,
  type VnumKind,
} from './entity.js';

/** An area with all of its members, by kind. Formats read files into this and write files from it. */
export type Contents = { readonly area: Area } & {
  readonly [K in MemberKind]: readonly EntityOf<K>[];
};

/** Groups the members by kind, and sorts each group by id. */
export function buildContents(area: Area, members: readonly Entity[]): Contents {
  const lists = new Map<Kind, Entity[]>(MEMBER_KINDS.map((kind) => [kind, []]));
  for (const member of members) lists.get(member.kind)?.push(member);
  for (const list of lists.values()) list.sort((a, b) => idOf(a) - idOf(b));
  return { area, ...Object.fromEntries(lists) } as Contents;
}

export function indexByVnum<K extends VnumKind>(
  members: readonly Entity[],
  kind: K,
): Map<number, EntityOf<K>> {
  const found = new Map<number, EntityOf<K>>();
  for (const member of members)
    if (member.kind === kind) found.set(idOf(member), member as EntityOf<K>);
  return found;
}

export function membersOf(contents: Contents): EntityOf<MemberKind>[] {
  return new Array<EntityOf<MemberKind>>().concat(...MEMBER_KINDS.map((kind) => contents[kind]));
}

/** The area itself, followed by its members. */
export function entitiesOf(contents: Contents): Entity[] {
  return [contents.area, ...membersOf(contents)];
}

/** The totals that `--json` reports. */
export function countContents(areas: readonly Contents[]) {
  const sum = (count: (contents: Contents) => number) =>
    areas.reduce((total, contents) => total + count(contents), 0);
  const countElsewhere = ({ area }: Contents, type: string) =>
    area.elsewhere.filter((entry) => entry.type === type).length;
  return {
    areas: sum(({ area }) => (area.vnums ? 1 : 0)),
    rooms: sum(({ room }) => room.length),
    mobs: sum(({ mob }) => mob.length),
    objects: sum(({ object }) => object.length),
    programs: sum((it) => it.mobprog.length + it.objprog.length + it.roomprog.length),
    resets: sum((it) =>
      it.room.reduce((count, { resets }) => count + resets.length, countElsewhere(it, 'reset')),
    ),
    shops: sum((it) => it.mob.filter((mob) => mob.shop).length + countElsewhere(it, 'shop')),
    helps: sum(({ help }) => help.length),
    socials: sum(({ social }) => social.length),
  };
}
