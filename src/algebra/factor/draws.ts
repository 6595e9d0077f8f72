/** A repeatable stream of integers from 0 to below the bound asked for (the Park-Miller generator). */
export function draws(): (bound: number) => number {
  let state = 20_011
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound
}
