import { formatLogEntry } from '@arenakit/base';
import type { Engine, LogEntry, Logger } from '@arenakit/core';

export function printEntry(entry: LogEntry): void {
  if (entry.level === 'info') console.log(formatLogEntry(entry));
  else if (entry.level !== 'debug') console.error(formatLogEntry(entry));
}

/** Logs a line when a player connects or disconnects, and when a round begins or ends. */
export function logActivity(engine: Engine, log: Logger): void {
  engine.on('server:connect', ({ player }) => log.info(`${player.name} connected.`));
  engine.on('server:disconnect', ({ player }) => log.info(`${player.name} disconnected.`));
  engine.on('round:started', ({ round: { plugin, arena, alivePlayers } }) => {
    const names = alivePlayers.map(({ name }) => name).join(', ') || 'nobody';
    log.info(`${plugin} began in ${arena.displayName}, with ${names}.`);
  });
  engine.on('round:ended', ({ round: { plugin, arena }, winners }) => {
    const names = winners.map(({ name }) => name).join(', ') || 'nobody';
    log.info(`${plugin} ended in ${arena.displayName}, and ${names} won.`);
  });
}
