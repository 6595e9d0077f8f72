/** The integers from `start` up to, but not including, `end`. With one argument they start at 0. */
export function range(start: number, end?: number): number[] {
  if (end === undefined) return range(0, start)
  const integers: number[] = []
  for (let next = start; next + 1 <= end; next++) integers.push(next)
  return integers
}

/** The indices below `count` that are not among `taken`, in order. */
export function complement(taken: readonly number[], count: number): number[] {
  const excluded = new Set(taken)
  return range(count).filter((index) => !excluded.has(index))
}

/** The first item of least cost, or undefined if there are none. */
export function cheapest<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined
  let least = Infinity
  for (const item of items) {
    const price = cost(item)
    if (best === undefined || price < least) [best, least] = [item, price]
  }
  return best
}

/** The items with distinct keys, each at its first place. */
export function distinctBy<T>(items: Iterable<T>, key: (item: T) => string): T[] {
  if (Array.isArray(items) && items.length < 2) return items.slice() as T[]
  const seen = new Map<string, T>()
  for (const item of items) {
    const name = key(item)
    if (!seen.has(name)) seen.set(name, item)
  }
  return [...seen.values()]
}

/** The subsets of the indices below n with the given size, each ascending; no more than `most` of them. */
export function subsets(n: number, size: number, most = Infinity): number[][] {
  if (size === 0) return [[]]
  const found: number[][] = []
  for (let last = size - 1; last < n && found.length < most; last++) {
    for (const earlier of subsets(last, size - 1, most - found.length)) found.push([...earlier, last])
  }
  return found
}
