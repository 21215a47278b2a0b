// A process that adds 1 to a count 1,000 times. Each increment is durable before the next begins.
// Its first message is the database's URL, and its second starts the race.
import { once } from 'node:events';
import { openMysqlStorage } from '../index.js';
import { counter } from './counter.fixture.js';

const [url] = await once(process, 'message');
const storage = await openMysqlStorage(url);
const { server, add } = await counter(storage);
process.send('ready');
await once(process, 'message');
const totals = [];
for (let i = 0; i < 1000; i++) totals.push((await add('n')).total);
await server.stop();
await storage.close();
process.send(totals, () => process.disconnect());
