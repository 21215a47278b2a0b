import { definePlugin } from 'arenakit';
import { actions, define, param } from 'arenakit/actions';
import { createTestServer } from 'arenakit/testing';
import { onTestFinished } from 'vitest';

/** Starts a server with a plugin that offers a few definitions. Tests fire its triggers by hand. */
export async function startRulesServer() {
  const notes: string[] = [];
  const triggerListeners = new Map<string, Set<(subject, details?) => void>>();
  const manualTrigger = (name: string, entity: string, more = {}) =>
    define.trigger(name, {
      entity,
      description: `A ${name}.`,
      ...more,
      listen({ fire }) {
        triggerListeners.set(name, (triggerListeners.get(name) ?? new Set()).add(fire));
        return () => triggerListeners.get(name)!.delete(fire);
      },
    });
  const tools = definePlugin({
    name: 'Tools',
    setup: (mg) =>
      mg.use(actions).offer(
        manualTrigger('ping', 'player', { references: { friend: 'player' }, values: ['word'] }),
        manualTrigger('pong', 'player'),
        manualTrigger('bell', 'server'),
        define.action('note', {
          entity: 'player',
          description: 'Writes a note.',
          parameters: { text: param.text().default('hi') },
          run: (player, { text }) => notes.push(`${player.name} ${text}`),
        }),
        define.action('tell', {
          entity: 'player',
          description: 'Sends a message.',
          parameters: { text: param.message() },
          run: (player, { text }) => player.sendMessage(text(player.locale)),
        }),
        define.action('echo', {
          entity: 'player',
          description: 'Fires ping.',
          run: (player) => fire('ping', player),
        }),
        define.filter('named', {
          entity: 'player',
          description: 'They have this name.',
          parameters: { name: param.text() },
          test: (player, { name }) => player.name === name,
        }),
      ),
  });
  const fire = (name: string, subject?, details?) =>
    [...(triggerListeners.get(name) ?? [])].forEach((each) => each(subject, details));
  const logs: string[] = [];
  const server = await createTestServer({
    plugins: [tools, definePlugin({ name: 'Owner', setup() {} })],
    log: ({ level, message }) => logs.push(`${level}: ${message}`),
  });
  onTestFinished(() => server.stop());
  const offering = (name: string, ...entries) =>
    server.engine.registerPlugin(
      definePlugin({ name, setup: (mg) => mg.use(actions).offer(...entries) }),
    );
  await server.connect('Ann');
  await server.connect('Bob');
  const ann = server.host.getPlayer('Ann');
  const bob = server.host.getPlayer('Bob');
  const api = server.minigame('Owner').use(actions);
  const listeners = (name: string) => triggerListeners.get(name)?.size ?? 0;
  return { server, api, tools, notes, logs, fire, listeners, offering, ann: ann!, bob: bob! };
}
