import { GAME_MODES } from '@arenakit/core/internal';
import { perVersion, sharedPacket, type SharedFrames } from '../wire/protocol.js';
import type { PlayerEntity } from './player-entity.js';

/** This many entries keep a packet far below a client's size limit, even with skins. */
const PER_PACKET = 200;

// The flags for hats and for the list's order are left out, because the library swaps them.
const UPDATE = { update_game_mode: true, update_listed: true };
const ADD = { add_player: true, ...UPDATE };

/** A bot can have any name, but a client disconnects at a name of more than 16 characters. */
export const shownName = (name: string): string =>
  name.replace(/[§\ud800-\udfff]/g, '?').slice(0, 16);

function entryOf({ uuid, skin, player }: PlayerEntity): object {
  const name = shownName(player.name);
  const gamemode = GAME_MODES.indexOf(player.gameMode);
  return { uuid, player: { name, properties: skin }, gamemode, listed: Number(player.listed) };
}

function info(action: object, playerEntities: readonly PlayerEntity[]): SharedFrames {
  const frames: SharedFrames[] = [];
  for (let start = 0; start < playerEntities.length; start += PER_PACKET) {
    const data = playerEntities.slice(start, start + PER_PACKET).map(entryOf);
    frames.push(sharedPacket('player_info', { action, data }));
  }
  return perVersion((protocol) => Buffer.concat(frames.map((frame) => frame(protocol))));
}

/** A client must receive these frames before it is sent the players' entities. */
export const addToList = (playerEntities: readonly PlayerEntity[]): SharedFrames =>
  info(ADD, playerEntities);

export const updateInList = (playerEntities: readonly PlayerEntity[]): SharedFrames =>
  info(UPDATE, playerEntities);

export const removeFromList = ({ uuid }: PlayerEntity): SharedFrames =>
  sharedPacket('player_remove', { players: [uuid] });
