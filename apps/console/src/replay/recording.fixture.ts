import type { Plugin } from '@arenakit/core';
import { createTestServer, readRecording, type Recording } from '@arenakit/testing';
import spleef, { brain } from 'arenakit/spleef';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import type { RunningConsole } from '../http/server.js';
import { startReplayConsole } from './console.js';

/** A round of Spleef by three bots, in a console that lasts until the end of the test. */
export async function openRecording(
  game: Plugin = spleef as Plugin,
): Promise<{ recording: Recording; running: RunningConsole }> {
  const file = join(temporaryFolder(), 'round.replay');
  const server = await createTestServer({ plugins: [spleef], seed: 1, record: { file } });
  for (const name of ['Ann', 'Bob', '<img src=x>']) server.addBot('Spleef', { name, brain });
  await server.advance({ seconds: 60 });
  await server.stop();
  const recording = await readRecording(file);
  const running = await startReplayConsole({ recording, game, port: 0 });
  onTestFinished(() => running.close());
  return { recording, running };
}
