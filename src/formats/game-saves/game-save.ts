// A game's own editor does not write back the file that it read. It writes what the game holds
// after loading, and loses some of that too. These types describe how, so that a merge can tell it
// from an edit.
import type { Dialect } from '../../dialects/dialect.js';
import type { ElsewhereEntry } from '../../world/area.js';
import { buildContents, membersOf, type Contents } from '../../world/contents.js';
import type { Entity, EntityOf, Kind, VnumKind } from '../../world/entity.js';
import type { Program } from '../../world/program.js';
import type { MergeRules } from '../../world/three-way-merge.js';

/** What a rewrite may need to know about the rest of the game. */
export interface LoadedGame {
  readonly dialect: Dialect;
  /** True only if it is certain that the game has no such record. */
  readonly lacks: (kind: VnumKind, vnum: number) => boolean;
  /** What other areas' files say about rooms and mobs that are not theirs. */
  readonly fromOtherAreas: readonly ElsewhereEntry[];
  /** The programs of every area. */
  readonly scripts: () => Iterable<Program>;
  /** The area as the game saved it, for changes that depend on what happened during play. */
  readonly saved: Contents;
}

/** Returns the entity as the game writes it, or undefined if the game leaves it out. */
export type EntityRewrite = (
  entity: Entity,
  game: LoadedGame,
  contents: Contents,
) => Entity | undefined;

/** A rewrite that changes the meaning of a file, and so could be somebody's edit instead. */
export interface GameSaveLoss {
  /** What the game leaves out, for a message. */
  readonly what: string;
  readonly rewrite: EntityRewrite;
  /** Set if the game writes it to another area's file. */
  readonly isMoved?: boolean;
}

export interface GameSave extends MergeRules {
  /** Rewrites after which the file means the same to the game. */
  readonly respellings: readonly EntityRewrite[];
  readonly losses: readonly GameSaveLoss[];
  /** Set if the game leaves out records that are not in the order of their vnums. */
  readonly needsSortedRecords?: boolean;
  /**
   * Renumbers the positions stored in `contents` so that they can be compared with those in
   * `reference`.
   */
  readonly numberedLike?: (contents: Contents, reference: Contents) => Contents;
}

/** Makes a rewrite that applies to one kind of entity, and leaves the other kinds alone. */
export function rewriteOfKind<K extends Kind>(
  kind: K,
  rewrite: (entity: EntityOf<K>, game: LoadedGame, contents: Contents) => Entity | undefined,
): EntityRewrite {
  return (entity, ...rest) =>
    entity.kind === kind ? rewrite(entity as EntityOf<K>, ...rest) : entity;
}

/** Applies the rewrites in turn. */
export function composeRewrites(...rewrites: readonly EntityRewrite[]): EntityRewrite {
  return (entity, ...rest) =>
    rewrites.reduce<Entity | undefined>((it, rewrite) => it && rewrite(it, ...rest), entity);
}

export function rewriteContents(
  contents: Contents,
  rewrite: EntityRewrite,
  game: LoadedGame,
): Contents {
  const area = rewrite(contents.area, game, contents);
  return buildContents(
    area?.kind === 'area' ? area : contents.area,
    membersOf(contents).flatMap((member) => rewrite(member, game, contents) ?? []),
  );
}

/** The record with each value replaced, or left out where `replace` gives undefined. */
export function mapRecord<T>(
  record: Readonly<Record<string, T>>,
  replace: (value: T, key: string) => T | undefined,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => {
      const other = replace(value, key);
      return other === undefined ? [] : [[key, other] as const];
    }),
  );
}

/** Capitalises the first letter as C's `toupper` does, which knows only ASCII. */
export const withAsciiCapital = (text: string) => text.replace(/^[a-z]/, (it) => it.toUpperCase());
