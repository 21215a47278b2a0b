#!/usr/bin/env node
import { messageOf } from '@arenakit/base';
import { createProgram } from './program.js';

try {
  await createProgram().parseAsync();
} catch (error) {
  console.error(`arenakit: ${messageOf(error)}`);
  process.exitCode = 1;
}
