/** Numbers from 0 to 1, the same ones for each seed. */
export function seeded(seed) {
  let state = 1 + ((seed * 7919 + 104729) % 2147483646);
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Object.assign(random, { between: (low, high) => low + (high - low) * random() });
}
