/** The value kept under `key`, made on first use. Data that many objects share is thereby read once. */
export function memo<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}
