import {
  locationSchema,
  skinSchema,
  type DocumentFormat,
  type Location,
  type MobType,
  type Skin,
} from '@arenakit/core';
import * as z from 'zod/mini';

/** The options of a join NPC. */
export interface NpcOptions {
  /**
   * The arena's name, as on a sign. Without it, a click joins the queue, which chooses a round.
   */
  readonly arena?: string | undefined;
  /** Any mob, or `player`. The default is `villager`. */
  readonly type?: MobType | undefined;
  /** The skin of a `player`. */
  readonly skin?: Skin | undefined;
}

/** A join NPC as it is stored. The object is frozen. */
export interface LobbyNpc extends NpcOptions {
  /** The id of the NPC's plugin. */
  readonly plugin: string;
  readonly type: MobType;
  readonly location: Location;
}

/** `spawn` checks the name, and suggests another for a wrong one. */
const typeSchema = z.custom<MobType>((name) => typeof name === 'string', 'expected a string');

const optionFields = {
  arena: z.optional(z.string()),
  type: z.optional(typeSchema),
  skin: z.optional(skinSchema),
};

export const npcOptionsSchema: z.ZodMiniType<NpcOptions> = z.strictObject(optionFields);

export const NPC_FORMAT: DocumentFormat<LobbyNpc> = {
  collection: 'lobby-npcs',
  schema: z.object({
    ...optionFields,
    plugin: z.string(),
    type: typeSchema,
    location: locationSchema,
  }),
};
