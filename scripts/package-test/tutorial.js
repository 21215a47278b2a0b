// Follows docs/tutorial.md step by step. Unlike a reader, it makes the project in a temporary
// folder, and serves the game on a free port.
import mineflayer from 'mineflayer';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { blocksIn } from '../docs/pages.js';
import { root } from '../workspaces.js';
import { run } from './run.js';
import { serve, timeLimit } from './serve.js';

/** Joins as soon as the bots' round is over, and waits for the next to begin. */
async function playInMinecraft(port) {
  const client = mineflayer.createBot({ host: '127.0.0.1', port, username: 'Reader' });
  let joinTimer;
  try {
    const signal = timeLimit();
    await once(client, 'spawn', { signal });
    joinTimer = setInterval(() => client.chat('/hotfloor join'), 1000);
    const messages = [];
    client.on('messagestr', (message) => messages.push(message));
    while (!messages.includes('Run!')) await once(client, 'messagestr', { signal });
  } finally {
    clearInterval(joinTimer);
    client.end();
  }
}

/**
 * Writes each named block to its file, and runs each `sh` block. Each line of a `text` block must
 * be in the output of the command before it.
 */
export async function followTutorial(scratch) {
  let folder = root;
  let printed = '';
  let served = '';
  for (const { language, code, file, line } of blocksIn(join(root, 'docs/tutorial.md'))) {
    const lines = code.trim().split('\n');
    if (file !== undefined) {
      writeFileSync(join(folder, file), code);
    } else if (language === 'text') {
      for (const one of lines) assert.ok(printed.includes(one), `No "${one}" in:\n${printed}`);
    } else {
      assert.equal(language, 'sh', `The block at docs/tutorial.md:${line} names no file.`);
      for (const typed of lines) {
        const [command, ...args] = typed.split(' ').map((word) => word.replace(/^\.\./, scratch));
        if (command === 'cd') folder = resolve(folder, args[0]);
        else if (typed === 'npm start') served = await serve(folder, playInMinecraft);
        else printed = run(folder, command, ...args);
      }
    }
  }
  assert.match(served, /for Minecraft/);
  console.log('The tutorial works, and a Minecraft client plays its game.');
}
