import { expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { createProgram } from './program.js';

it("prints the package's version", () => {
  let printed = '';
  const program = createProgram()
    .exitOverride()
    .configureOutput({ writeOut: (text) => (printed += text) });
  expect(() => program.parse(['--version'], { from: 'user' })).toThrow(manifest.version);
  expect(printed).toBe(`${manifest.version}\n`);
});
