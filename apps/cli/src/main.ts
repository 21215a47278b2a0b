#!/usr/bin/env node
import { messageOf } from '@arenakit/core';
import { createProgram } from './program.js';

// A reader such as `head` may close the pipe early, which is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  console.error(`arenakit: ${messageOf(error)}`);
  process.exitCode = 1;
}
