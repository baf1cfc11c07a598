// What the contenders check. It speaks just enough HTTP to cost little beside them, and notes when each request came.
// A path is /CONTENDER/INDEX, with "/hang" after it for no answer, or "/flap" for a failure in every other minute.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

const answer = (status) =>
  `HTTP/1.1 ${status}\r\nContent-Type: application/json\r\nContent-Length: 15\r\nConnection: close\r\n\r\n{"status":"ok"}`;
let arrivals = [];
let broken = { from: 0, until: 0 };

function serve(socket) {
  socket.on('error', () => {});
  socket.once('data', (head) => {
    const [, contender, index, mode] = head.toString('latin1', 0, 80).split(' ')[1].split('/');
    arrivals.push({ contender, index: Number(index), at: Date.now(), resumed: socket.isSessionReused?.() });
    if (mode === 'hang') return socket.resume();
    const isBroken = broken.from <= Date.now() && Date.now() < broken.until;
    const fails = isBroken || (mode === 'flap' && new Date().getMinutes() % 2);
    socket.end(answer(fails ? '503 Unavailable' : '200 OK'));
  });
}

const [keyFile, certFile] = process.argv.slice(2);
const server = keyFile
  ? createTlsServer({ key: readFileSync(keyFile), cert: readFileSync(certFile) }, serve)
  : createServer(serve);
server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }, () => process.send(server.address().port));
process.on('message', (message) => {
  if (message !== 'take') return void (broken = message);
  process.send(arrivals);
  arrivals = [];
});
process.on('disconnect', () => process.exit());
