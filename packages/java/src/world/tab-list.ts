import { GAME_MODES } from '@arenakit/core/internal';
import { packet } from '../wire/packets.js';
import type { Figure } from './figure.js';

/** Keeps a packet far below a client's limit, even with skins. */
const PER_PACKET = 200;

// The flags for hats and for the order of the list are left out, since the library swaps them.
const UPDATE = { update_game_mode: true, update_listed: true };
const ADD = { add_player: true, ...UPDATE };

/** A bot's name may be anything, but a client disconnects at more than 16 characters. */
export const shownName = (name: string): string =>
  name.replace(/[§\ud800-\udfff]/g, '?').slice(0, 16);

function entryOf({ uuid, skin, player }: Figure): object {
  const name = shownName(player.name);
  const gamemode = GAME_MODES.indexOf(player.gameMode);
  return { uuid, player: { name, properties: skin }, gamemode, listed: Number(player.listed) };
}

function info(action: object, figures: readonly Figure[]): Buffer {
  const frames = [];
  for (let start = 0; start < figures.length; start += PER_PACKET) {
    const data = figures.slice(start, start + PER_PACKET).map(entryOf);
    frames.push(packet('player_info', { action, data }));
  }
  return Buffer.concat(frames);
}

/** A client must have this before it is sent these players' entities. */
export const addToList = (figures: readonly Figure[]): Buffer => info(ADD, figures);

export const updateInList = (figures: readonly Figure[]): Buffer => info(UPDATE, figures);

export const removeFromList = ({ uuid }: Figure): Buffer =>
  packet('player_remove', { players: [uuid] });
