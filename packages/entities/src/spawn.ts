import { assertFunction, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  MGPlayer,
  UnsupportedError,
  type FeatureContext,
  type Mob,
  type MobType,
  type Round,
  type Spot,
} from '@arenakit/core';
import { readDrops, readMobOptions, readMobType, type SpawnOptions } from './mob-options.js';
import { createInScope } from './options.js';
import { assertRoom, readPlace, tagOf } from './round-entities.js';
import { RoundMobListener } from './round-mob-listener.js';

export function spawnMob(
  engine: FeatureContext,
  round: Round,
  givenType: MobType,
  at: Spot,
  options: SpawnOptions = {},
): Mob {
  const { host } = engine;
  const port = host.entities;
  const spawn = port?.spawn?.bind(port);
  if (!port || !spawn) throw new UnsupportedError(`The ${host.name} host lacks "mobs".`);
  const tag = tagOf(round);
  const type = readMobType(givenType);
  const location = readPlace(round, at, 'The position of a mob');
  const hostOptions = readMobOptions(host, type, options);
  const { owner, scope, onClick, spectatorClicks = false } = options;
  if (owner !== undefined && !(owner instanceof MGPlayer && owner.round === round)) {
    throw new InvalidArgumentError(`A mob's owner is a player of its round, not ${show(owner)}.`);
  }
  if (onClick !== undefined) assertFunction(onClick, "A mob's onClick");
  const drops = readDrops(host, options.drops ?? []);
  const { team } = hostOptions;
  const details = { tag, team, owner, drops, spectatorClicks, onClick };
  const listener = new RoundMobListener(engine, round, details);
  assertRoom(port, round);
  // The record must be stored before the mob's drops are, or a crash would leave them lying.
  round.rollback?.commit();
  return createInScope(scope, () => spawn(type, location, { ...hostOptions, listener }));
}
