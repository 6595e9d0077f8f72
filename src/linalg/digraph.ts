/** The digraph of a square matrix, with an edge from i to j wherever M(i, j) is not zero. */
import type { Scalar } from '../algebra/scalar'
import { range } from '../core/arrays'
import type { Matrix } from './matrix'

/** The indices that paths from `start` reach, ascending, and the entries on a tree of such paths, simplest first. */
export function reachedFrom(M: Matrix, start: number): { reached: number[]; edges: Scalar[] } {
  const reached = new Set([start])
  const edges: Scalar[] = []
  const grow = (withSymbols: boolean): boolean => {
    for (const i of reached) {
      for (let j = 0; j < M.columns; j++) {
        const entry = M.get(i, j)
        if (reached.has(j) || entry.isZero() || (!withSymbols && entry.symbols().length > 0)) continue
        reached.add(j)
        edges.push(entry)
        if (withSymbols) return true
      }
    }
    return false
  }
  do grow(false)
  while (grow(true))
  return { reached: range(M.rows).filter((i) => reached.has(i)), edges }
}

/** The index sets of the irreducible diagonal blocks. */
export function strongComponents(M: Matrix): number[][] {
  const components: number[][] = []
  const reversed = M.transpose()
  for (let i = 0; i < M.rows; i++) {
    if (components.some((component) => component.includes(i))) continue
    const back = new Set(reachedFrom(reversed, i).reached)
    components.push(reachedFrom(M, i).reached.filter((j) => back.has(j)))
  }
  return components
}
