// A seeded linear congruential generator: random(low, high) is the same on every machine.
export function seeded(seed) {
  let state = BigInt(seed);
  const random = (low = 0, high = 1) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return low + ((high - low) * Number(state >> 11n)) / 2 ** 53;
  };
  random.pick = (items) => items[Math.floor(random(0, items.length))];
  random();
  return random;
}
