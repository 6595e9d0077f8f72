import { cheapest, range } from '../core/arrays'

/** `; did you mean X?` for the known name nearest to a mistyped one, or nothing if none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const distance = (other: string): number => editDistance(name.toLowerCase(), other.toLowerCase())
  const nearest = cheapest(known, distance)
  const allowed = name.length < 2 ? 0 : Math.ceil(name.length / 4)
  return nearest !== undefined && distance(nearest) <= allowed ? `; did you mean ${nearest}?` : ''
}

/** The least number of insertions, deletions, replacements and exchanges of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const table = [range(b.length + 1)]
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const exchanged =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity
      row.push(
        Math.min(row[j - 1] + 1, table[i - 1][j] + 1, table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), exchanged),
      )
    }
    table.push(row)
  }
  return table[a.length][b.length]
}
