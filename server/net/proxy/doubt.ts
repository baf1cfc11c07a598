// An HTTP proxy that says nothing, or hangs up, may be broken or may be passing on what the target does.
// A question that it answers by itself tells which.
import { Connection } from '../connection.js';
import { exchangeHttp1 } from '../http/http1.js';
import type { Proxy } from './choose.js';
import { connectToProxy } from './reach.js';

/** Whether `attempt` works on a connection of its own, in half the time that `connection` has left. */
export async function succeeds(
  connection: Connection,
  attempt: (trial: Connection) => Promise<unknown>,
): Promise<boolean> {
  const trial = new Connection(connection.network, connection.timeLeftMs / 2);
  connection.hold({ destroy: () => trial.close() });
  try {
    await trial.within(attempt(trial));
    return true;
  } catch {
    return false;
  } finally {
    trial.close();
  }
}

function answersAtAll(proxy: Proxy, connection: Connection): Promise<boolean> {
  const question = { method: 'OPTIONS', headers: [['Host', proxy.endpoint.label]] as [string, string][] };
  return succeeds(connection, async (trial) =>
    exchangeHttp1(question, '*', await connectToProxy(proxy, trial), trial),
  );
}

/** Waits for a proxy's answer. If none comes, the proxy gets the blame unless it shows that it works. */
export async function awaitAnswer<Answer>(
  answer: Promise<Answer>,
  proxy: Proxy,
  connection: Connection,
): Promise<Answer> {
  let isSettled = false;
  async function doubt(): Promise<void> {
    connection.awaitsProxy = true;
    if ((await answersAtAll(proxy, connection)) && !isSettled) connection.awaitsProxy = false;
  }
  const timer = setTimeout(() => void doubt(), connection.timeLeftMs / 2);
  try {
    const answered = await answer;
    connection.awaitsProxy = false;
    return answered;
  } catch (error) {
    if (!connection.isOver) await doubt();
    throw error;
  } finally {
    isSettled = true;
    clearTimeout(timer);
  }
}
