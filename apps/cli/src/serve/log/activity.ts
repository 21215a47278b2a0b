import { kindOf } from '@arenakit/console/internal';
import type { Commands, CommandSender, Engine } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { withoutPassword } from './safe-text.js';
import type { LogFields, ServerLog } from './server-log.js';

/** This sender is offered the commands that the real sender has no permission for. */
const ANY_ADMIN: CommandSender = {
  name: 'Console',
  locale: 'en',
  hasPermission: () => true,
  sendMessage: () => undefined,
};

function info(log: ServerLog, message: string, fields: LogFields): void {
  log.write({ level: 'info', source: 'arenakit', message }, fields);
}

/** Logs a command before it runs. The sender may still turn out to lack the permission. */
export function logCommand(
  log: ServerLog,
  commands: Commands,
  sender: CommandSender,
  line: string,
  fields: LogFields = {},
): void {
  const [name = ''] = line.toLowerCase().split(/\s/);
  const isKnown = [sender, ANY_ADMIN].some((one) => commands.names(one).includes(name));
  const command = withoutPassword(line, { isKnown });
  info(log, `${sender.name} typed /${command}`, { event: 'command', ...fields, command });
}

/** Logs connections, disconnections, players' commands, and the beginning and end of each round. */
export function logActivity(engine: Engine, host: HeadlessHost, log: ServerLog): void {
  host.changes.on('connected', ({ name, id, address }) => {
    const message = address ? `${name} connected from ${address}.` : `${name} connected.`;
    info(log, message, { event: 'connect', player: name, id, address });
  });
  engine.on('server:disconnect', ({ player: { name, id } }) => {
    info(log, `${name} disconnected.`, { event: 'disconnect', player: name, id });
  });
  host.changes.on('command', (player, line) => {
    if (kindOf(player) === 'bot') return;
    const { name, id, address } = player;
    logCommand(log, engine.commands, player, line, { player: name, id, address });
  });
  engine.on('round:started', ({ round: { plugin, arena, alivePlayers } }) => {
    const names = alivePlayers.map(({ name }) => name).join(', ') || 'nobody';
    const fields = { event: 'round-start', game: plugin, arena: arena.id };
    info(log, `${plugin} began in ${arena.displayName}, with ${names}.`, fields);
  });
  engine.on('round:ended', ({ round: { plugin, arena }, winners }) => {
    const names = winners.map(({ name }) => name).join(', ') || 'nobody';
    const fields = { event: 'round-end', game: plugin, arena: arena.id };
    info(log, `${plugin} ended in ${arena.displayName}, and ${names} won.`, fields);
  });
}
