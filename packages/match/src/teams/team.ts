import { show } from '@arenakit/base';
import { InvalidLocationError, type Arena, type Minigame, type NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { literal, toPlain, type Text } from '@arenakit/text';
import type { Label, Message } from '@arenakit/ui';
import { textOf } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { checkOptions, defaultName, optionalLabel } from '../play/options.js';

/** A round seats no more than its teams hold, whatever `maxPlayers` says. */
export interface TeamOptions {
  /** Of names, of a mark in chat and on signs, and of a kit's leather. */
  readonly color: NameColor;
  /** The default is its id, with a capital. */
  readonly name?: Label | undefined;
  /** The most players that it takes. */
  readonly size?: number | undefined;
  /**
   * Indexes into an arena's spawns. An arena's own `teamSpawns` data comes first. By default the
   * spawns are dealt to the teams in turn.
   */
  readonly spawns?: readonly number[] | undefined;
}

/** The same in every round. `Teams.members` says who is in it. */
export interface Team<Id extends string = string> {
  readonly id: Id;
  readonly color: NameColor;
  /** In its colour. */
  readonly name: Message;
  /** `Infinity` with no limit. */
  readonly size: number;
  /** Its indexes into this arena's spawns. */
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

/** The same `Text` for as long as the name stays the same, which spares a sidebar its redraw. */
function inColor(name: Label, color: NameColor): Message {
  const colored = new WeakMap<Text, Text>();
  return (locale) => {
    const plain = textOf(name, locale);
    const text = colored.get(plain) ?? literal(toPlain(plain), { color });
    colored.set(plain, text);
    return text;
  };
}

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
