import { expect, it } from 'vitest';
import { logged, noting, start } from '../scene.fixture.js';

it('loads the first of two plugins with one name, before the plugins that need it', async () => {
  const diary = [];
  const server = await start(
    noting(diary, 'Shop', { depend: ['Economy@^1'] }),
    noting(diary, 'Economy', { version: '1.0.0' }),
    noting(diary, 'economy', { version: '2.0.0' }),
  );
  expect(diary).toEqual(['+Economy', '+Shop']);
  expect(logged(server)).toEqual([expect.stringContaining('economy')]);
});
