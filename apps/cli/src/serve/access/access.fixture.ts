import { duel } from '@arenakit/test-support/recorded-game';
import { createTestServer, type TestServer } from 'arenakit/testing';
import { permissions } from '../permissions.js';
import { serverPlugin } from '../server-plugin.js';

export const ID = {
  ann: '11111111-1111-4111-8111-111111111111',
  pest: '22222222-2222-4222-8222-222222222222',
  stranger: '33333333-3333-4333-8333-333333333333',
};

/** Adds the server's own commands to a test server, and connects an admin. */
export async function withCommands(server: TestServer, options = {}) {
  const own = await server.engine.registerPlugin(serverPlugin(server.engine, () => {}, options));
  const admin = await server.connect('Admin', { permissions: ['*'] });
  return {
    server,
    admin,
    /** Returns the permissions that the listener would give this player. */
    permissionsOf: (name: string, id: string) => own.use(permissions).atLogin({ id, name }),
    /** Returns the last answer. */
    async type(line: string): Promise<string> {
      const before = admin.messages.length;
      await admin.command(line);
      while (admin.messages.length === before) await server.advance({});
      await server.advance({});
      return admin.messages.at(-1);
    },
    /** Returns `in`, or the reason for the refusal. */
    tryLogin: (name: string, profile = {}): Promise<string> =>
      server.connect(name, profile).then(
        (player) => player.disconnect().then(() => 'in'),
        (error) => error.reason ?? Promise.reject(error),
      ),
  };
}

export async function scene(options = {}, serverOptions = {}) {
  const plugins = [duel(undefined, { rejoinTime: 60, playingTime: 600 })];
  return withCommands(await createTestServer({ plugins, log() {}, ...serverOptions }), options);
}
