import { codeOf, messageOf } from '@arenakit/base';
import { InvalidArgumentError, type LogEntry } from '@arenakit/core';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type RequestListener,
  type Server,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { parseUrl, checkAccess, checkToken, type HttpResponse } from './access.js';
import { PageConnection, type PageSession } from './page-connection.js';
import { loadPage } from './page.js';
import { listenForProbes, type ProbeOptions } from './probe-server.js';

const ADDRESS = '127.0.0.1';
const DEFAULT_PORT = 25_580;
const MAX_PAGES = 32;
const LARGEST_MESSAGE = 64 * 1024;
/** These paths need no token. */
const OPEN_PATHS = ['/health', '/ready'];
const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

interface PortKind {
  /** False for the port for probes. */
  readonly hasPage: boolean;
}

export interface SiteOptions {
  /** The port, or 0 for any free port. The default is 25580, or a free port if that is taken. */
  readonly port?: number | undefined;
  /**
   * The default is a random token. A fixed token lets pages and scrapers keep working after a
   * restart.
   */
  readonly token?: string | undefined;
  /** A second port, which has the routes but not the page. */
  readonly probes?: ProbeOptions | undefined;
}

/** The content that the HTTP server serves. */
export interface Site {
  /** The handler of each path, apart from the page itself. */
  readonly routes: ReadonlyMap<string, () => Promise<HttpResponse>>;
  /** Creates the session for a page that has connected. */
  open(): PageSession;
  log(entry: LogEntry): void;
  close?(): void;
}

export interface RunningConsole {
  /** The URL includes the token, so anyone who has it can control the server's rounds. */
  readonly url: string;
  readonly port: number;
  readonly probePort?: number | undefined;
  /** Stops the console. Browser players have already left when this returns its promise. */
  close(): Promise<void>;
}

async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, ADDRESS), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    if (port === undefined) return listen(server, 0);
    const taken = codeOf(cause) === 'EADDRINUSE';
    const why = taken ? 'it is in use. Choose another' : messageOf(cause);
    throw new Error(`The console cannot listen on port ${port}: ${why}.`, { cause });
  }
}

function close(server: Server): Promise<void> {
  return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
}

export async function serveSite(site: Site, options: SiteOptions): Promise<RunningConsole> {
  const { token = randomBytes(24).toString('base64url') } = options;
  if (!/^[\w-]{16,256}$/.test(token)) {
    throw new InvalidArgumentError("The console's token has 16 to 256 letters, digits, - or _.");
  }
  const connections = new Set<PageConnection>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  const report = (error: unknown): void =>
    site.log({ level: 'error', source: 'console', message: messageOf(error), error });

  async function answer(request: IncomingMessage, { hasPage }: PortKind): Promise<HttpResponse> {
    const { path } = parseUrl(request);
    const check = hasPage ? checkAccess : checkToken;
    const refusal = check(request, OPEN_PATHS.includes(path) ? undefined : token);
    if (refusal) return refusal;
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return { status: 405, body: 'Use GET.\n' };
    }
    if (hasPage && path === '/') return { status: 200, body: await loadPage(), type: 'text/html' };
    const paths = [...(hasPage ? ['/'] : []), ...site.routes.keys()].join(', ');
    return (
      site.routes.get(path)?.() ?? { status: 404, body: `These are all the paths: ${paths}\n` }
    );
  }

  function responder(kind: PortKind): RequestListener {
    return (request, response) => {
      void answer(request, kind)
        .catch((error: unknown): HttpResponse => {
          report(error);
          return { status: 500, body: "That failed. The server's log says why.\n" };
        })
        .then(({ status, body, type = 'text/plain' }) => {
          response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` });
          response.end(body);
        });
    };
  }

  const server = createServer(responder({ hasPage: true }));
  server.on('upgrade', (request, socket, head) => {
    const status = checkAccess(request, token)?.status ?? (connections.size >= MAX_PAGES && 503);
    if (status) {
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`;
      return void socket.on('error', () => undefined).end(reply, () => socket.destroy());
    }
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const connection = new PageConnection(webSocket, site.open(), (entry) => site.log(entry));
      connections.add(connection);
      webSocket.on('close', () => connections.delete(connection));
    });
  });

  const port = await listen(server, options.port);
  server.on('error', report);
  const probes =
    options.probes &&
    (await listenForProbes(options.probes, responder({ hasPage: false })).catch(
      async (error: unknown) => {
        await close(server);
        throw error;
      },
    ));
  probes?.server.on('error', report);
  return {
    url: `http://${ADDRESS}:${port}/?token=${token}`,
    port,
    probePort: probes?.port,
    async close() {
      site.close?.();
      for (const connection of connections) connection.close();
      await Promise.all([close(server), probes && close(probes.server)]);
    },
  };
}
