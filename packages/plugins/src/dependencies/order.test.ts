import { expect, it } from 'vitest';
import { logged, loggingPlugin, start } from '../scene.fixture.js';

it('loads the first of two plugins with one name, before the plugins that need it', async () => {
  const history = [];
  const server = await start(
    loggingPlugin(history, 'Shop', { depend: ['Economy@^1'] }),
    loggingPlugin(history, 'Economy', { version: '1.0.0' }),
    loggingPlugin(history, 'economy', { version: '2.0.0' }),
  );
  expect(history).toEqual(['+Economy', '+Shop']);
  expect(logged(server)).toEqual([expect.stringContaining('economy')]);
});
