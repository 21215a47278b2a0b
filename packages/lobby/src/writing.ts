import { directory, type Events, type Minigame } from '@arenakit/core';
import type { Lobby, SignOptions } from './lobby.js';

/** The last part of a message key under `arenakit.sign`, and the text of the wrong line. */
interface LineError {
  readonly fault: 'wrong-type' | 'wrong-arena' | 'wrong-index';
  readonly text: string;
}

const withoutCodes = (line: string): string => line.replace(/[§&][0-9a-fk-orx]/gi, '').trim();

function readLines(mg: Minigame, lines: readonly string[]): SignOptions | LineError {
  const [, kind = '', name = '', index = ''] = lines.map(withoutCodes);
  const type = kind.toLowerCase();
  if (type !== 'status' && type !== 'players') return { fault: 'wrong-type', text: kind };
  // An arena's name may contain something that looks like a colour code, as "R&D" does.
  const arena = [lines[2] ?? '', name].find(
    (id) => (mg.use(directory).find(id)?.phase ?? 'offline') !== 'offline',
  );
  if (arena === undefined) return { fault: 'wrong-arena', text: name };
  if (type === 'status') return { arena, type };
  if (!/^0*[1-9]\d{0,5}$/.test(index)) return { fault: 'wrong-index', text: index };
  return { arena, type, index: Number(index) };
}

/**
 * Turns a written sign into a lobby sign if its first line is the plugin's `signId`. If that is not
 * possible, it tells the player why.
 */
export function onSignWritten(mg: Minigame, lobby: Lobby, event: Events['server:sign']): void {
  const { player, position, lines } = event;
  const id = withoutCodes(lines[0] ?? '').toLowerCase();
  if (event.cancelled || id !== withoutCodes(mg.config.get('signId')).toLowerCase()) return;
  event.cancel();

  const permission = `${mg.id}.lobby.create`;
  if (!player.hasPermission(permission)) {
    return mg.locale.send(player, 'arenakit.sign.forbidden', { permission });
  }
  const read = readLines(mg, lines);
  if ('fault' in read) {
    return mg.locale.send(player, `arenakit.sign.${read.fault}`, { text: read.text });
  }
  lobby.addSign({ ...position, world: player.location.world }, read);
  mg.locale.send(player, 'arenakit.sign.created', {
    arena: mg.use(directory).find(read.arena)?.name ?? read.arena,
  });
}
