// The least that a durable edit can cost: a loopback echo with one raw, synchronous SQLite commit.
import { createServer, type AddressInfo } from 'node:net';
import Sqlite from 'better-sqlite3';
import { GA, IAC } from '../src/net/telnet/codes.js';

const db = new Sqlite(process.argv[2]);
db.pragma('journal_mode = WAL');
db.pragma('synchronous = FULL');
db.exec('CREATE TABLE edit (id INTEGER PRIMARY KEY, data TEXT)');
const store = db.prepare('INSERT OR REPLACE INTO edit VALUES (1, ?)');
const prompt = Buffer.of(IAC, GA);

const server = createServer({ noDelay: true }, (socket) => {
  socket.on('error', () => undefined);
  socket.on('data', (line) => {
    store.run(line.toString().padEnd(600));
    socket.write(Buffer.concat([line, prompt]));
  });
  socket.write(prompt);
});
server.listen(0, '127.0.0.1', () =>
  console.log(`telnet 127.0.0.1 ${(server.address() as AddressInfo).port}`),
);
