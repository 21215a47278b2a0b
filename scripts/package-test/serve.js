import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { env } from './run.js';

/** This limit only matters when something hangs. */
export const timeLimit = () => AbortSignal.timeout(180_000);

/** Runs `npm start` on a free port, calls `play` with that port, and returns the server's output. */
export async function serve(folder, play) {
  const server = spawn('npm', ['start', '--', '--port', '0'], { cwd: folder, env });
  const closed = once(server, 'close');
  let output = '';
  try {
    await new Promise((ready, fail) => {
      const read = (text) => /is ready.*\n/.test((output += text)) && ready();
      for (const stream of [server.stdout, server.stderr]) stream.on('data', read);
      void closed.then(() => fail(new Error(`npm start ended:\n${output}`)));
    });
    const page = await fetch(/The console is at (\S+)/.exec(output)[1]);
    assert.match(await page.text(), /<script type="module">/);
    const port = /is ready.*:(\d+), for Minecraft/.exec(output)?.[1];
    assert.ok(port, `The server is not open to Minecraft:\n${output}`);
    await play(Number(port));
  } finally {
    if (server.exitCode === null) server.stdin.end('stop\n');
    await closed;
  }
  assert.equal(server.exitCode, 0, output);
  assert.doesNotMatch(output, /\berror:/);
  return output;
}
