import type { Reason } from '../../model/monitor/check.js';
import { messageOf } from '../../model/base/errors.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { Download } from './download.js';
import { bodyStartOf } from '../../probe/http/evidence.js';
import { requestFor, send } from './request.js';
import { Connection } from '../connection.js';
import { redact } from '../redact.js';
import { secretsOf } from '../../probe/secrets.js';

const MAX_MESSAGE_CHARACTERS = 600;

interface Delivery {
  url: string;
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  network: NetworkRules;
}

type Receipt =
  | { answered: true; status: number; bodyStart: string }
  | { answered: false; reason: Reason; message: string };

/** One POST under the same address rules as a check. It follows no redirect, and never rejects. */
export async function sendOnce({ url, headers, body, timeoutMs, network }: Delivery): Promise<Receipt> {
  const secrets = secretsOf({ url, headers });
  const connection = new Connection(network, timeoutMs);
  const download = new Download(connection);
  try {
    const response = await connection.within(
      send(requestFor({ method: 'POST', headers, body }, new URL(url)), connection),
    );
    await download.readStart(response);
    const bodyStart = await bodyStartOf(download.bytes, response.headers['content-type'] ?? '', secrets);
    return { answered: true, status: response.statusCode ?? 0, bodyStart };
  } catch (error) {
    const failure = connection.explain(error);
    return {
      answered: false,
      reason: failure.reason,
      message: redact(messageOf(failure), secrets, MAX_MESSAGE_CHARACTERS),
    };
  } finally {
    connection.close();
    download.release();
  }
}
