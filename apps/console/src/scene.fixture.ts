import type { Plugin } from '@arenakit/core';
import { createTestServer, type TestServer } from '@arenakit/testing';
import spleef, { brain } from 'arenakit/spleef';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import type { FromPage, ToPage } from './http/messages.js';
import type { RunningConsole } from './http/server.js';
import { startConsole, type ConsoleOptions } from './live/console.js';
import { TickTimes } from './tick-times.js';
import { applyUpdate, EMPTY_STATE, type ConsoleState, type StyledLine } from './view/state.js';

export const PIT = 'spleef/pit';

export const plain = (line: StyledLine = []): string => line.map(({ text }) => text).join('');

/** Returns the type of the block that the map shows at a column. */
export function shownAt({ frame, cells }: ConsoleState, x: number, z: number): string | undefined {
  return cells[(z - frame!.z) * frame!.width + x - frame!.x]?.[0];
}

export interface Scene {
  readonly server: TestServer;
  readonly running: RunningConsole;
  readonly options: ConsoleOptions;
  /** Works like `advance`, but runs each tick through the console's `TickTimes`. */
  tick(ticks?: number): Promise<void>;
}

/** Starts a test server with a console. Both stop at the end of the test. */
export async function openScene(
  plugins: Plugin[] = [spleef as Plugin],
  more: Partial<ConsoleOptions> = {},
): Promise<Scene> {
  const server = await createTestServer({ plugins, seed: 1 });
  const { engine, host } = server;
  const tickTimes = new TickTimes();
  let bots = 0;
  function addBots(game: string, count: number): void {
    for (let i = 0; i < count; i++) server.addBot(game, { name: `Bot${++bots}`, brain });
  }
  const options = { engine, host, tickTimes, addBots, port: 0, ...more };
  const running = await startConsole(options);
  onTestFinished(async () => {
    await running.close();
    await server.stop();
  });
  async function tick(ticks = 1): Promise<void> {
    for (let i = 0; i < ticks; i++) {
      tickTimes.measure(() => host.tick());
      await server.advance({});
    }
  }
  return { server, running, options, tick };
}

/** Talks to a console over a WebSocket, as the real page does. */
export class FakePage {
  readonly socket: WebSocket;
  state = EMPTY_STATE;
  readonly #waiting = new Map<number, (fault: string | undefined) => void>();

  private constructor(url: string) {
    this.socket = new WebSocket(url);
    this.socket.on('message', (data) => {
      const message = JSON.parse(String(data)) as ToPage;
      if (message.type === 'update') this.state = applyUpdate(this.state, message);
      if (message.type === 'answer') this.#waiting.get(message.id)?.(message.fault);
    });
  }

  static async open({ url }: RunningConsole): Promise<FakePage> {
    const page = new FakePage(url);
    await once(page.socket, 'open');
    await page.sync();
    return page;
  }

  /** Sends a request, and returns the reason if it is refused. */
  ask(request: FromPage): Promise<string | undefined> {
    const id = this.#waiting.size;
    this.socket.send(JSON.stringify({ ...request, id }));
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  async sync(): Promise<ConsoleState> {
    await this.ask({ type: 'watch', interest: {} });
    return this.state;
  }
}
