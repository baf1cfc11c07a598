/** Remembers what `compute` gave for each text. It starts afresh at `limit` entries, so memory stays flat. */
export function memoByText<Value>(limit: number, compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (!known.has(text)) {
      if (known.size >= limit) known.clear();
      known.set(text, compute(text));
    }
    return known.get(text) as Value;
  };
}

/** Remembers what `compute` gave for each object, for as long as that object lives. */
export function memoByObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** Runs `load` at the first call only. A failure is not remembered. */
export function lazily<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loaded: Value | undefined;
  return async () => (loaded ??= await load());
}
