import { createConnection } from 'mysql2/promise';
import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installed } from './installed.fixture.js';

export const mariadbd = installed('mariadbd', 'the MySQL tests');
export const PASSWORD = 'p@ss/w0rd#%?';

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** Starts a MariaDB server on the loopback address, with its own port and folder. */
export async function startMariadb(flags: readonly string[] = []) {
  const folder = await mkdtemp(join(tmpdir(), 'arenakit-db-'));
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), 'close');
  const socketPath = join(folder, 'socket');
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--user=${userInfo().username}`,
    '--skip-name-resolve',
    '--innodb-log-file-size=16M',
  ];
  // Without the last flag, the installer spends most of its time waiting for the disk.
  const setup = ['--auth-root-authentication-method=normal', '--skip-test-db', '--debug-no-sync'];
  await promisify(execFile)(installed('mariadb-install-db', 'the MySQL tests')!, [
    ...common,
    ...setup,
  ]);

  let child: ChildProcess;
  let databases = 0;
  const kill = () => child.kill('SIGKILL');

  async function start() {
    const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socketPath}`];
    // With this mode, text that a driver escapes with backslashes would be misread.
    const mode = '--sql-mode=STRICT_ALL_TABLES,NO_BACKSLASH_ESCAPES';
    child = spawn(mariadbd!, [...common, ...address, mode, ...flags], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    process.once('exit', kill);
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.stderr?.on(
        'data',
        (text) => (log += text).includes('ready for connections') && resolve(),
      );
      child.once('exit', () => reject(new Error(`MariaDB did not start:\n${log}`)));
    });
  }

  async function stop(signal: NodeJS.Signals = 'SIGKILL') {
    process.off('exit', kill);
    if (child.kill(signal)) await once(child, 'exit');
  }

  async function asRoot(sql: string) {
    const root = await createConnection({ socketPath, user: 'root', multipleStatements: true });
    return (await root.query(sql).finally(() => root.end()))[0];
  }

  await start();
  await asRoot(`CREATE USER game@'127.0.0.1' IDENTIFIED BY '${PASSWORD}'`);
  return {
    port,
    start,
    stop,
    asRoot,
    /** Creates an empty database. `urlAt` returns its URL through another port. */
    async createDatabase() {
      const name = `db${++databases}`;
      await asRoot(`CREATE DATABASE ${name}; GRANT ALL ON ${name}.* TO game@'127.0.0.1'`);
      const urlAt = (at: number) =>
        `mysql://game:${encodeURIComponent(PASSWORD)}@127.0.0.1:${at}/${name}`;
      return { name, url: urlAt(port), urlAt };
    },
    async remove() {
      await stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

/** Clears the flag for TLS in a server's greeting. It is 14 bytes after the end of the version. */
function hideTls(greeting: Buffer): void {
  const flagsAt = greeting.indexOf(0, 5) + 14;
  greeting.writeUInt16LE(greeting.readUInt16LE(flagsAt) & ~0x0800, flagsAt);
}

/**
 * Starts a proxy to the database. It can lose the next COMMIT or its answer, pass on nothing, or
 * make the database look like one without TLS.
 */
export async function startNetwork(target: number) {
  const sockets = new Set<Socket>();
  const network = {
    port: 0,
    lose: undefined as 'commit' | 'answer' | undefined,
    silent: false,
    hidesTls: false,
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port: target, host: '127.0.0.1', noDelay: true });
    const cut = () => [client, database].forEach((socket) => socket.destroy());
    let losingAnswer = false;
    for (const socket of [client, database]) sockets.add(socket.on('error', cut).on('close', cut));
    client.on('data', (bytes) => {
      const lose = bytes.includes('COMMIT') ? network.lose : undefined;
      if (lose) network.lose = undefined;
      losingAnswer = lose === 'answer';
      if (lose === 'commit') cut();
      else if (!network.silent) database.write(bytes);
    });
    if (network.hidesTls) database.once('data', hideTls);
    database.on('data', (bytes) => (losingAnswer ? cut() : network.silent || client.write(bytes)));
  });
  network.port = await listen(server);
  return network;
}
