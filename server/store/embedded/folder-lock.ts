// A listening socket is the lock on a data folder, as the system frees it however its process ends.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../model/base/errors.js';

function socketAddress(folder: string): string {
  // A path inside the folder could pass the limit of about 100 bytes on a socket's name.
  const name = `nines-${createHash('sha256').update(folder).digest('hex').slice(0, 24)}`;
  if (process.platform === 'linux') return `\0${name}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name);
}

async function listen(address: string): Promise<Server | null> {
  const server = createServer((socket) => socket.destroy());
  try {
    await once(server.listen(address), 'listening');
    return server.unref();
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') return null;
    throw error;
  }
}

async function answers(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Null if another process holds the folder. Closing the server frees it. */
export async function lockFolder(folder: string): Promise<Server | null> {
  const address = socketAddress(folder);
  const server = await listen(address);
  const leavesFileBehind = process.platform !== 'linux' && process.platform !== 'win32';
  if (server || !leavesFileBehind || (await answers(address))) return server;
  rmSync(address, { force: true });
  return listen(address);
}
