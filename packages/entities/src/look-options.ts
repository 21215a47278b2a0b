import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  skinSchema,
  type EntityLabel,
  type HostMobOptions,
  type MobType,
  type Skin,
} from '@arenakit/core';
import { assertLabel } from '@arenakit/ui/internal';
import { readOptions } from './options.js';

/** The options of `spawn` that decide how a mob or a player figure looks. */
export interface LookOptions {
  /** The text above the mob. It may differ for each viewer. */
  readonly name?: EntityLabel | undefined;
  /** For a `player` figure: its skin, such as `player.body.skin`. */
  readonly skin?: Skin | undefined;
  /** For a `player` figure: it lies on its back, and falls to the ground unless it is `still`. */
  readonly lying?: boolean | undefined;
}

export function readLook(
  type: MobType,
  { name, skin, lying }: LookOptions,
): Pick<HostMobOptions, keyof LookOptions> {
  if (name !== undefined) assertLabel(name);
  if (type !== 'player' && (skin !== undefined || lying)) {
    throw new InvalidArgumentError(
      `Only a player figure has a skin or lies down, but this is ${show(type)}.`,
    );
  }
  const checked = skin === undefined ? undefined : readOptions('A skin', skinSchema, skin);
  return { name, skin: checked, lying: Boolean(lying) };
}
