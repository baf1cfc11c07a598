// What Nines is measured against: Prometheus with blackbox_exporter, and a bare loop as the floor.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { scratch, start } from './processes.js';

async function freeAddress() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${server.address().port}`;
  await once(server.close(), 'close');
  return address;
}

function writeJson(name, value) {
  const path = join(scratch(), name);
  writeFileSync(path, JSON.stringify(value));
  return path;
}

/** The usual set-up from the exporter's documentation, with its defaults. */
export async function startPrometheus(urls, intervalSeconds, env = {}) {
  const [exporterAddress, address] = [await freeAddress(), await freeAddress()];
  const modules = { http_2xx: { prober: 'http', http: { preferred_ip_protocol: 'ip4' } } };
  const exporter = await start(
    'prometheus-blackbox-exporter',
    [`--config.file=${writeJson('blackbox.yml', { modules })}`, `--web.listen-address=${exporterAddress}`],
    { env, ready: /Listening on/ },
  );
  const job = {
    job_name: 'blackbox',
    metrics_path: '/probe',
    params: { module: ['http_2xx'] },
    scrape_interval: `${intervalSeconds}s`,
    static_configs: [{ targets: urls }],
    relabel_configs: [
      { source_labels: ['__address__'], target_label: '__param_target' },
      { source_labels: ['__param_target'], target_label: 'instance' },
      { target_label: '__address__', replacement: exporterAddress },
    ],
  };
  const prometheus = await start(
    'prometheus',
    [
      `--config.file=${writeJson('prometheus.yml', { scrape_configs: [job] })}`,
      `--storage.tsdb.path=${scratch()}`,
      `--web.listen-address=${address}`,
    ],
    { ready: /ready to receive/ },
  );
  return {
    name: 'prometheus',
    pids: () => [exporter.pid, prometheus.pid],
    stop: () => Promise.all([exporter.stop(), prometheus.stop()]),
    async storedBetween({ from, until }) {
      const search = new URLSearchParams({
        query: `sum(count_over_time(probe_success[${until - from}ms]))`,
        time: until / 1000,
      });
      const { data } = await (await fetch(`http://${address}/api/v1/query?${search}`)).json();
      return Number(data.result[0].value[1]);
    },
  };
}

export async function startFloor(urls, intervalSeconds, env = {}) {
  const args = [
    join(import.meta.dirname, 'floor-process.js'),
    writeJson('urls.json', urls),
    String(intervalSeconds),
  ];
  const { pid, stop } = await start(process.execPath, args, { env, ready: /started/ });
  return { name: 'floor', pids: () => [pid], stop };
}
