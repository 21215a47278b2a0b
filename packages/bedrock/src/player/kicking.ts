import { clauseOf } from '@arenakit/base';
import type { Player } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';

/**
 * Runs the game's `kick` command, because the Script API has no method for it. Call it while the
 * game is writable. Returns false, with a warning, if the game refuses.
 */
export function runKickCommand(runtime: BedrockRuntime, entity: Player, reason: string): boolean {
  const { name, dimension } = entity;
  // A command is one line, and the game replaces a selector such as @a with players' names.
  const text = reason.replaceAll('\n', ' ').replaceAll('@', '＠');
  let why = 'The player who hosts a world cannot be kicked';
  try {
    if (dimension.runCommand(`kick ${JSON.stringify(name)} ${text}`).successCount > 0) return true;
  } catch (error) {
    why = `The command failed: ${clauseOf(error)}`;
  }
  runtime.log('warn', `${name} stays on the server. ${why}.`);
  return false;
}
