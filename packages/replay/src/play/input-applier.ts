import { messageOf } from '@arenakit/base';
import type { BlockInput } from '@arenakit/core';
import type { RoundReplayAccess } from '@arenakit/core/internal';
import { entitiesByKind } from '@arenakit/headless/internal';
import { decode, mobKey, type Find } from '../file/calls.js';
import type { Input, InputOf } from '../file/format.js';
import type { ReplayBarriers } from './barriers.js';
import { ReplayPlayers } from './players.js';
import type { ReplayServer } from './server.js';
import type { ReplayStorage } from './storage.js';

/** Applies the inputs of a recording to a round. */
export class InputApplier {
  readonly barriers: ReplayBarriers;
  readonly players: ReplayPlayers;
  readonly #server: ReplayServer;
  readonly #access: RoundReplayAccess;
  readonly #storage: ReplayStorage;
  /** Receives a note about anything that may make the replay differ from the recording. */
  readonly #note: (text: string) => void;

  constructor(
    server: ReplayServer,
    storage: ReplayStorage,
    barriers: ReplayBarriers,
    note: (text: string) => void,
  ) {
    this.barriers = barriers;
    this.players = new ReplayPlayers(server.host);
    this.#server = server;
    this.#access = server.engine.replayAccess(server.round);
    this.#storage = storage;
    this.#note = note;
    server.engine
      .minigame(server.round.plugin)
      .extensions.replayHooks(server.round)
      .register(barriers);
    server.engine.on(
      'player:join',
      ({ round, cancel }) => round !== server.round && cancel(),
      Infinity,
    );
  }

  apply(input: Input): void {
    try {
      this.#apply(input);
    } catch (error) {
      this.#failed(input, error);
    }
  }

  #failed(input: Input, error: unknown): void {
    const what = input.input === 'call' ? `${input.on}.${input.method}` : input.input;
    this.#note(`a recorded ${what} failed: ${messageOf(error)}`);
  }

  #apply(input: Input): unknown {
    const { host, round } = this.#server;
    const body = 'player' in input ? this.players.clientOf(input.player ?? '')?.player : undefined;
    switch (input.input) {
      case 'join':
        return this.#join(input);
      case 'saved':
        return this.barriers.finishSave(input.player, input.fault);
      case 'restored':
        return this.barriers.finishRestore();
      case 'destroy':
        return this.#access.destroy(input.reason);
      case 'connect':
        return this.players.connect(input.profile);
      case 'disconnect':
        if (body?.online) body.kickReason = input.kickReason;
        return body && host.disconnect(body);
      case 'profile':
        return this.players.setProfile(input.player, input.profile);
      case 'call':
        return this.#call(input);
      case 'block':
        return host
          .requireWorld(round.arena.world)
          .setBlock(input.position, input.block as unknown as BlockInput);
      case 'stored':
        return this.#storage.end(input);
      case 'note':
        return this.#note(input.text);
      case 'brought':
        return undefined;
    }
  }

  #join(input: InputOf<'join'>): void {
    const { host, engine, round } = this.#server;
    const bodies = this.players.prepareToJoin(input.players, engine.minigame(round.plugin));
    host.reorder(input.order);
    this.barriers.join(() => {
      round.addPlayers(bodies, { spawn: input.spawn, spectate: input.spectate }).then(
        (result) => {
          const names = bodies.map(({ name }) => name).join(', ');
          if (!result.ok) this.#note(`${names} could not join: ${result.reason}`);
        },
        (error: unknown) => this.#failed(input, error),
      );
    });
  }

  #call({ on, player = '', method, args }: InputOf<'call'>): void {
    const { engine, host, round } = this.#server;
    const find: Find = (as, id) => {
      if (as === 'round') return id === round.id ? round : undefined;
      if (as === 'mob') {
        const { mobs } = entitiesByKind(host.requireWorld(round.arena.world));
        return mobs.all.find((mob) => mobKey(mob) === id);
      }
      if (as === 'member') return round.players.find((member) => member.id === id);
      return this.players.clientOf(id)?.player;
    };
    const client = this.players.clientOf(player);
    const target = {
      client: () => client,
      display: () => client?.player.display,
      body: () => client?.player,
      member: () => find('member', player),
      round: () => round,
      config: () => round.config,
    }[on]() as Record<string, (...values: unknown[]) => unknown> | undefined;
    const values = decode(args, find) as unknown[];
    // The other player never joined the round, and so does not exist in the replay.
    if ((method === 'attack' || method === 'clickPlayer') && values[0] === undefined) return;
    if (client && method === 'command') {
      const [word = ''] = String(values[0]).trim().replace(/^\//, '').split(/\s/);
      if (!engine.commands.names(client.player).includes(word.toLowerCase())) {
        this.#note(`${client.player.name} typed /${word}, which may be another plugin's command`);
      }
    }
    target?.[method]?.(...values);
  }
}
