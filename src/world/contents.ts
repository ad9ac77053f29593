import type { Area } from './area.js';
import { idOf, MEMBER_KINDS, type Entity, type EntityOf, type MemberKind } from './entity.js';

/** An area with all that it holds: what one file is written from, or read into. */
export type Contents = { readonly area: Area } & {
  readonly [K in MemberKind]: readonly EntityOf<K>[];
};

/** Sorts the members by kind and id. */
export function gather(area: Area, members: readonly Entity[]): Contents {
  const sorted = members.toSorted((a, b) => idOf(a) - idOf(b));
  const lists = MEMBER_KINDS.map((kind) => [kind, sorted.filter((one) => one.kind === kind)]);
  return { area, ...Object.fromEntries(lists) } as Contents;
}

export function membersOf(contents: Contents): EntityOf<MemberKind>[] {
  return MEMBER_KINDS.flatMap<EntityOf<MemberKind>>((kind) => contents[kind]);
}

export function entitiesOf(contents: Contents): Entity[] {
  return [contents.area, ...membersOf(contents)];
}

/** The totals that `--json` reports. */
export function countAll(areas: readonly Contents[]) {
  const sum = (count: (contents: Contents) => number) =>
    areas.reduce((total, contents) => total + count(contents), 0);
  const elsewhere = ({ area }: Contents, type: string) =>
    area.elsewhere.filter((entry) => entry.type === type).length;
  return {
    areas: sum(({ area }) => (area.vnums ? 1 : 0)),
    rooms: sum(({ room }) => room.length),
    mobs: sum(({ mob }) => mob.length),
    objects: sum(({ object }) => object.length),
    programs: sum((it) => it.mobprog.length + it.objprog.length + it.roomprog.length),
    resets: sum((it) => it.room.flatMap((room) => room.resets).length + elsewhere(it, 'reset')),
    shops: sum((it) => it.mob.filter((mob) => mob.shop).length + elsewhere(it, 'shop')),
    helps: sum(({ help }) => help.length),
    socials: sum(({ social }) => social.length),
  };
}
export type Counts = ReturnType<typeof countAll>;
