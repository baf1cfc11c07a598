// What a release offers, as lists of lines, so that "nothing has gone" is a comparison of two lists.

/**
 * Such as `nines_trouble gauge` and `nines_trouble{code}`.
 * @param {string} text The answer of /metrics.
 */
export function metricsOf(text) {
  const types = [...text.matchAll(/^# TYPE (nines_\w+ \w+)/gm)].map(([, declared]) => declared);
  const series = [...text.matchAll(/^(\w+)(?:\{(.*)\})? /gm)].flatMap(([, name, labels = '']) => [
    name,
    ...[...labels.matchAll(/(\w+)="/g)].map(([, label]) => `${name}{${label}}`),
  ]);
  return [...new Set([...types, ...series])];
}

/**
 * Such as `serve`, `serve --port <>`, `serve env NINES_DATA` and `report needs 0 arguments`.
 * @param {(args: string[]) => string | Promise<string>} run Gives what `nines` prints.
 */
export async function commandsOf(run) {
  const names = [...(await run(['--help'])).matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);
  const lines = [];
  for (const name of names) {
    const help = await run([name, '--help']);
    const needed = help.split('\n')[0].match(/</g)?.length ?? 0;
    const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(([, short, long, value]) =>
      [short ?? [], long].flat().map((flag) => (value ? `${flag} <>` : flag)),
    );
    const variables = [...help.matchAll(/env:\s+(\w+)/g)].map(([, variable]) => `env ${variable}`);
    lines.push(name, ...[`needs ${needed} arguments`, ...flags, ...variables].map((one) => `${name} ${one}`));
  }
  return lines;
}
