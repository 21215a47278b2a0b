import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { BALANCE_COLLECTIONS, BalanceLedger } from './economy.fixture.js';
import { countEffects, EFFECTS, RoundEntities } from './entity-checks.fixture.js';
import { FaultyStorage } from './faulty-storage.fixture.js';
import { copiesOn, logIn, memberOf, move, MOVES, play, reward } from './moves.fixture.js';
import {
  ARROW,
  assertCarries,
  assertOwnVitals,
  assertSurroundingsUnchanged,
  audit,
  startServer,
  carriedBy,
  prepareStorage,
  NAMES,
  PLOT,
  RECOVERY,
  trackMemberships,
  TRIDENT,
  vitalsOf,
} from './server.fixture.js';
import { checkEvents } from './event-checks.fixture.js';

const SEQUENCES = import.meta.env.MODE === 'soak' ? 100_000 : 150;
const BATCH = Math.min(SEQUENCES, 5000);
const COLLECTIONS = [...RECOVERY, 'host-journal', 'host', 'host-names', ...BALANCE_COLLECTIONS];

const step = fc.record({
  action: fc.oneof(
    ...MOVES,
    move(2, 'build', { who: fc.constantFrom(...NAMES) }),
    move(2, 'earn', { who: fc.constantFrom(...NAMES) }),
    move(2, 'fault', {
      how: fc.constantFrom('fail', 'lie'),
      collections: fc.subarray(COLLECTIONS),
    }),
    move(2, 'heal'),
    move(3, 'crash', { writesAgo: fc.nat(3) }),
    move(1, 'restart'),
  ),
  /** How far background work gets before the next step. Undefined lets it finish. */
  turns: fc.option(fc.nat(60), { nil: undefined, freq: 2 }),
});

/** Runs a server, and keeps the facts that the rules let us predict about it. */
class ServerModel {
  /** The items and vitals that each player came with, until the player is seen outside a round again. */
  owed = new Map();
  /** The blocks that the plot may hold after a crash: the last saved one, or any since. */
  plot = ['minecraft:air'];
  /** The prizes that are known to be durable. */
  promised = [];
  /** A copy of the disk after each write, with what was expected at that moment. */
  snapshots = [];
  #background = [];
  #prizes = 0;
  #party;
  #ledger = new BalanceLedger();
  #entities;
  #memberships;

  constructor(blocks, seen) {
    this.seen = seen;
    this.blocks = blocks;
  }

  async start(disk) {
    this.disk = disk;
    this.first = this.snapshots.length;
    disk.onWrite = () => disk === this.disk && this.#takeSnapshot();
    this.#takeSnapshot();
    const server = (this.server = await startServer(disk));
    this.#memberships = trackMemberships(server);
    this.#entities = new RoundEntities(server);
    this.#ledger.follow(server);
    countEffects(server, this.seen);
    checkEvents(server, { blocks: this.blocks, seen: this.seen, partyNow: () => this.#party });
    server.host.changes.on('entity-added', ({ type, tag }) => {
      if (type === TRIDENT) this.seen[tag ? 'kitThrows' : 'ownThrows']++;
      if (type === ARROW) this.seen[tag ? 'kitShots' : 'ownShots']++;
    });
    const bringing = new Map();
    server.engine.on('player:join', ({ player }) =>
      bringing.set(player.name, { items: carriedBy(player), vitals: vitalsOf(player) }),
    );
    server.engine.on('player:joined', ({ player: { name } }) => {
      if (server === this.server) this.owed.set(name, bringing.get(name));
    });
  }

  async take({ action, turns }) {
    const { kind } = action;
    logIn(this.server, action);
    this.#check();
    this.#party = action.party;
    if (kind === 'fault') this.disk.fault = action;
    else if (kind === 'heal') this.disk.fault = undefined;
    else if (kind === 'crash') await this.#crash(action.writesAgo);
    else if (kind === 'restart') await this.#restart();
    else if (kind === 'build') await this.#build(action.who);
    else if (kind === 'earn') this.#ledger.reward(this.server, action.who);
    else if (kind === 'reward') await this.#reward(action.who, turns);
    else await play(this.server, action, (work) => this.#background.push(work));
    if (kind === 'ticks') {
      const { server } = this;
      assert.equal(
        server.host.worlds.length,
        1 + copiesOn(server).length,
        'A world was left behind',
      );
    }
    if (kind === 'ticks' || kind === 'roundMove') {
      assertSurroundingsUnchanged(this.server.world('world'), this.blocks);
    }
    if (turns === undefined) await setImmediate();
    if (turns === undefined && this.#ledger.confirm(this.disk)) this.#takeSnapshot();
    for (let turn = 0; turn < turns; turn++) await undefined;
    this.#check();
  }

  async finish() {
    await Promise.all(this.#background);
    this.disk.fault = undefined;
    await this.server.stop();
  }

  #takeSnapshot() {
    const { disk, blocks, plot, owed, promised } = this;
    const expected = { blocks, plot, promised, owed: new Map(owed), balances: this.#ledger.limits };
    this.snapshots.push({ disk: disk.copy(), ...expected });
  }

  async #reward(who, turns) {
    const prize = `prize ${++this.#prizes}`;
    if (!reward(this.#memberships, who, prize) || turns !== undefined || this.disk.fault) return;
    await this.server.engine.settle();
    this.promised = [...this.promised, prize];
    this.seen.prizes++;
    this.#takeSnapshot();
  }

  async #crash(writesAgo) {
    const snapshot = this.snapshots[Math.max(this.first, this.snapshots.length - 1 - writesAgo)];
    this.server = undefined;
    this.owed = new Map(snapshot.owed);
    this.plot = snapshot.plot;
    this.promised = snapshot.promised;
    this.#ledger = new BalanceLedger(snapshot.balances);
    await this.start(snapshot.disk.copy());
  }

  async #restart() {
    await this.server.stop().catch((error) => assert.ok(this.disk.fault, error));
    await this.#crash(0);
  }

  async #build(name) {
    const { server } = this;
    const player = server.host.getPlayer(name);
    if (memberOf(server, player)) return;
    const before = player.world.getBlock(PLOT).state;
    if (!player.client.breakBlock(PLOT) && !player.client.placeBlock(PLOT, 'bricks')) return;
    assert.ok(this.plot.includes(before), 'The pit was opened before it was restored');
    const built = player.world.getBlock(PLOT).state;
    this.plot = [...this.plot, built];
    await server.host.save().then(
      () => (this.plot = [built]),
      () => {},
    );
  }

  #check() {
    const { server } = this;
    const seated = server.engine.minigames.flatMap((mg) => mg.rounds).map((round) => round.players);
    const names = seated.flat().map(({ name }) => name);
    assert.equal(new Set(names).size, names.length, 'Someone is in two rounds');
    assert.ok(
      seated.every((players) => players.length <= 2),
      'A round is overfull',
    );
    assert.ok(
      seated.flat().every(({ name, away }) => away === !server.host.getPlayer(name)),
      'Someone is offline but not away, or away but online',
    );

    for (const player of server.host.players) {
      const carried = carriedBy(player);
      const member = memberOf(server, player);
      assert.ok(server.host.getWorld(player.location.world), `${player.name} is stranded`);
      if (member) {
        // A copy's chests show what people kept in them when it was made, and may have taken since.
        assert.ok(
          member.round.arena.template ||
            !carried.some((label) => this.owed.get(player.name).items.includes(label)),
          `${player.name} has their own things in a round`,
        );
      } else if (!player.dead) {
        // Only the things of a round have no name, and their label is their type.
        const smuggled = carried.filter((label) => label.startsWith('minecraft:'));
        assert.deepEqual(smuggled, [], `${player.name} has a round's items outside it`);
        assertCarries(player, this.owed.get(player.name)?.items ?? []);
        assertOwnVitals(player, this.owed.get(player.name)?.vitals);
        this.owed.delete(player.name);
      }
    }
    this.#entities.check();
    const bugs = server.logs.filter(({ error }) => error !== undefined);
    assert.deepEqual(bugs, []);
  }
}

it(
  `keeps the rules through ${SEQUENCES} random sequences, and a crash at every write in them`,
  { timeout: 0 },
  async () => {
    const prepared = new FaultyStorage();
    const blocks = await prepareStorage(prepared);
    const seen = {
      crashes: 0,
      inRound: 0,
      dirty: 0,
      rejoins: 0,
      copies: 0,
      prizes: 0,
      partyJoins: 0,
      ownThrows: 0,
      kitThrows: 0,
      ownShots: 0,
      kitShots: 0,
      ...Object.fromEntries(EFFECTS.map((effect) => [effect, 0])),
    };
    // Many sequences begin alike, and some writes change nothing. Such a crash is audited once.
    const audited = new Set();

    const property = fc.asyncProperty(
      fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }),
      async (steps) => {
        const model = new ServerModel(blocks, seen);
        await model.start(prepared.copy());
        for (const next of steps) await model.take(next);
        await model.finish();
        for (const { disk, ...expected } of model.snapshots) {
          seen.crashes++;
          if (expected.owed.size > 0) seen.inRound++;
          if ((await disk.keys('rollback')).length > 0) seen.dirty++;
          const { plot, promised, owed, balances } = expected;
          const key = disk.digest([plot, promised, [...owed], balances]);
          if (!audited.has(key)) await audit(disk, expected);
          audited.add(key);
        }
      },
    );
    for (let batch = 0; batch * BATCH < SEQUENCES; batch++) {
      await fc.assert(property, { seed: batch + 1, numRuns: BATCH });
      audited.clear();
      if (SEQUENCES > BATCH) console.log(`${(batch + 1) * BATCH} sequences`, seen);
    }

    // The sequences would prove little if they seldom got as far as a round.
    expect(seen.inRound).toBeGreaterThan(seen.crashes / 10);
    expect(seen.dirty).toBeGreaterThan(seen.crashes / 5);
    const launches = ['ownThrows', 'kitThrows', 'ownShots', 'kitShots'];
    for (const what of ['rejoins', 'copies', 'prizes', 'partyJoins', ...launches]) {
      expect(seen[what], what).toBeGreaterThan(SEQUENCES / 20);
    }
    for (const effect of EFFECTS) expect(seen[effect], effect).toBeGreaterThan(SEQUENCES / 50);
  },
);
