import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { Ajv } from 'ajv';
import { checkPath, loadPlugin } from 'arenakit/files';
import { createHeadlessHost } from 'arenakit/headless';
import { verifyReplay } from 'arenakit/testing';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';

const pathOf = (name) => fileURLToPath(new URL(`../../../../${name}`, import.meta.url));
const SIEGE = pathOf('docs/siege.blueprint.yml');
const FORGE = { x: 300.5, y: 65, z: 0.5 };
const CHEST = { x: 300, y: 65, z: 3 };

/** Collects iron and shops until the waves come. Then it throws its bombs, and fights. */
function defender(bot, me) {
  const { inventory, world } = bot.player;
  if (me.round.phase !== 'playing') return;
  const enemy = bot.nearestMob(me);
  if (!enemy) {
    bot.walkTo(FORGE);
    if (!bot.random.chance(0.1)) return;
    bot.client.click(CHEST);
    const smith = world.entities.all.find(({ type }) => type === 'minecraft:villager');
    if (bot.interact(smith)) bot.buy(bot.random.pick(['sword', 'bombs']));
    return;
  }
  const slotOf = (ending) => inventory.findIndex((item) => item?.type.endsWith(ending));
  if (slotOf('snowball') >= 0 && bot.distanceTo(enemy.location) > 6) {
    bot.lookAt({ ...enemy.location, y: 67 });
    return bot.client.throwItem(slotOf('snowball'));
  }
  bot.client.hold(Math.max(0, slotOf('sword')));
  bot.fight(enemy);
}

describe('the wave game of the manual, which is only a blueprint', () => {
  it('passes the check and the JSON Schema', async () => {
    const [checked] = await checkPath(SIEGE, { host: await createHeadlessHost() });
    expect(checked.problems).toEqual([]);
    const schema = JSON.parse(readFileSync(pathOf('schemas/blueprint.schema.json'), 'utf8'));
    const validate = new Ajv({ allowUnionTypes: true, strict: false }).compile(schema);
    validate(parse(readFileSync(SIEGE, 'utf8')));
    expect(validate.errors).toBeNull();
  });

  it('is won by bots who shop and fight, and replays exactly', async () => {
    const siege = await loadPlugin(SIEGE);
    const { server, recordings } = await record({ plugins: [siege] });
    let winners;
    server.engine.on('round:ended', (event) => (winners ??= event.winners.map(({ name }) => name)));
    for (const name of ['Bot1', 'Bot2']) server.addBot('Siege', { name, brain: defender });
    for (let second = 0; second < 200 && !winners; second++) await server.advance({ seconds: 1 });
    expect(winners.sort()).toEqual(['Bot1', 'Bot2']);
    expect(server.logs.filter(({ level }) => level !== 'info')).toEqual([]);

    const [recording] = await recordings();
    const bought = eventsNamed(recording, 'shop:bought').map(({ offer }) => offer);
    expect(new Set(bought)).toEqual(new Set(['sword', 'bombs']));
    expect(eventsNamed(recording, 'entity:died')).toHaveLength(11);
    expect(eventsNamed(recording, 'entity:damaged').map(({ cause }) => cause)).toContain(
      'explosion',
    );
    expect(eventsNamed(recording, 'loot:filled')).not.toEqual([]);
    await verifyReplay(recording, siege);
  });
});
