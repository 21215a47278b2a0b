import { concat, parse } from '@arenakit/text';
import type { HeadlessPlayer } from '../player/player.js';

/** The engine delivers the message. Without an engine, every player receives it. */
export function chat(player: HeadlessPlayer, message: string): void {
  const { listener, players } = player.host;
  if (!player.online) return;
  if (listener) return listener.chatted(player, message);
  for (const other of players) other.sendMessage(concat('<', player.name, '> ', message));
}

export function runCommand(player: HeadlessPlayer, line: string): boolean {
  const { listener } = player.host;
  const typed = line.trim().replace(/^\//, '');
  if (!player.online) return false;
  player.host.changes.emit('command', player, typed);
  if (listener?.mayRunCommand(player, typed) === false) return false;
  if (listener?.commands.run(player, typed)) return true;
  player.sendMessage(parse('<red><lang_or:command.unknown.command:"Unknown command">'));
  return false;
}
