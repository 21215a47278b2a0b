import type { PacketClient } from './java-clients.fixture.js';

/** Waits until the client has left. Returns where it was sent, and the cookie that it received. */
export async function transferOf(
  wire: PacketClient,
): Promise<{ host: string; port: number; cookie: Buffer }> {
  const reason = await wire.ended;
  const destination = wire.last<{ host: string; port: number }>('transfer');
  if (!destination) throw new Error(`The client was not transferred: ${reason}`);
  return { ...destination, cookie: wire.last<{ value: Buffer }>('store_cookie').value };
}

/** Makes a client log in as a transferred client does. Call it before the client has connected. */
export function arriveWith<W extends PacketClient>(wire: W, cookie: Buffer | undefined): W {
  const { client } = wire;
  const write = client.write.bind(client);
  client.write = (name, params) =>
    write(name, name === 'set_protocol' ? { ...params, nextState: 3 } : params);
  client.on('cookie_request', ({ cookie: key }) =>
    write('cookie_response', { key, value: cookie }),
  );
  return wire;
}
