import { show } from '@arenakit/base';
import { InvalidLocationError, type Arena, type Minigame, type NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { literal, toPlain, type Text } from '@arenakit/text';
import type { Label, Message } from '@arenakit/ui';
import { textOf } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { checkOptions, defaultName, optionalLabel } from '../play/options.js';

/**
 * Describes one team. A round accepts no more players than its teams can hold, even if `maxPlayers`
 * is higher.
 */
export interface TeamOptions {
  /**
   * The colour of the members' names, of their mark in chat and on signs, and of a kit's leather.
   */
  readonly color: NameColor;
  /** The default is the team's id, with a capital first letter. */
  readonly name?: Label | undefined;
  /** The most players that the team can hold. */
  readonly size?: number | undefined;
  /**
   * Indexes into an arena's spawns. An arena's own `teamSpawns` data overrides them. By default,
   * the arena's spawns are given to the teams in turn.
   */
  readonly spawns?: readonly number[] | undefined;
}

/** A team's definition, which is the same in every round. `Teams.members` returns its players. */
export interface Team<Id extends string = string> {
  readonly id: Id;
  readonly color: NameColor;
  /** The team's name, in the team's colour. */
  readonly name: Message;
  /** The most players that the team can hold, or `Infinity` if there is no limit. */
  readonly size: number;
  /** Returns the indexes of the team's spawns in this arena. */
  spawnsIn(arena: Arena): readonly number[];
}

const indexes = (): z.ZodMiniType<number[]> =>
  z.array(z.int().check(z.gte(0))).check(z.minLength(1));

type SpawnsSchema = z.ZodMiniType<Record<string, number[]> | undefined>;

function spawnsFromArenaData(
  schema: SpawnsSchema,
  { id: arena, data }: Arena,
  id: string,
): readonly number[] | undefined {
  const given = z.safeParse(schema, data.teamSpawns);
  if (given.success) return given.data?.[id];
  throw new InvalidLocationError(
    `teamSpawns of arena ${show(arena)} must list spawn indexes by team, as in { red: [0, 1] }.`,
  );
}

/**
 * Colours a name. The same name always produces the same `Text` object, so that a sidebar does not
 * need to be drawn again.
 */
function inColor(name: Label, color: NameColor): Message {
  const colored = new WeakMap<Text, Text>();
  return (locale) => {
    const plain = textOf(name, locale);
    const text = colored.get(plain) ?? literal(toPlain(plain), { color });
    colored.set(plain, text);
    return text;
  };
}

/**
 * Checks a plugin's team definitions, and returns the teams. Throws if a definition is not valid.
 */
export function readTeams<Id extends string>(
  mg: Minigame,
  definitions: Readonly<Record<Id, TeamOptions>>,
): Team<Id>[] {
  const team = z.strictObject({
    color: z.enum(NAME_COLORS),
    name: optionalLabel(),
    size: z.optional(z.int().check(z.positive())),
    spawns: z.optional(indexes()),
  });
  const schema = z
    .record(z.string(), team)
    .check(z.refine((all) => Object.keys(all).length > 1, 'expected at least two teams'));
  checkOptions(mg, 'The teams', schema, definitions);

  const teamSpawns = z.optional(z.record(z.string(), indexes()));
  const entries = Object.entries(definitions) as [Id, TeamOptions][];
  return entries.map(
    ([id, { color, name = defaultName(id, 'A team'), size, spawns }], teamIndex) => ({
      id,
      color,
      size: size ?? Infinity,
      name: inColor(name, color),
      spawnsIn(arena) {
        const all = [...arena.spawns.keys()];
        const defaultSpawns = all.filter((index) => index % entries.length === teamIndex);
        return (
          spawnsFromArenaData(teamSpawns, arena, id) ??
          spawns ??
          (defaultSpawns.length > 0 ? defaultSpawns : [teamIndex % all.length])
        );
      },
    }),
  );
}
