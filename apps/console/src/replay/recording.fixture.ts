import type { Plugin } from '@arenakit/core';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { createTestServer, readRecording, type Recording } from '@arenakit/testing';
import spleef, { brain } from 'arenakit/spleef';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { RunningConsole } from '../http/server.js';
import { startReplayConsole } from './console.js';

let recorded: Promise<Recording> | undefined;

async function recordSpleef(): Promise<Recording> {
  const file = join(temporaryFolder(), 'round.replay');
  const server = await createTestServer({ plugins: [spleef], seed: 1, record: { file } });
  for (const name of ['Ann', 'Bob', '<img src=x>']) server.addBot('Spleef', { name, brain });
  await server.advance({ seconds: 60 });
  await server.stop();
  return readRecording(file);
}

/**
 * Opens a round of Spleef by three bots in a console, which stops at the end of the test. The round
 * is recorded once, and the tests share the recording.
 */
export async function openRecording(
  game: Plugin = spleef as Plugin,
): Promise<{ recording: Recording; running: RunningConsole }> {
  const recording = await (recorded ??= recordSpleef());
  const running = await startReplayConsole({ recording, game, port: 0 });
  onTestFinished(() => running.close());
  return { recording, running };
}
