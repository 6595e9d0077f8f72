import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { FloatMatrix } from './float-matrix'

export interface BlockPlaces {
  rows: number[]
  columns: number[]
}

type Pattern = (row: number, column: number) => boolean

/**
 * The diagonal blocks, top first, of the finest block upper triangular form that permutations give to sE - A, or to
 * sI - A by a similarity. Dulmage and Mendelsohn, Coverings of bipartite graphs, 1958.
 */
export function irreducibleBlocks(A: FloatMatrix, E?: FloatMatrix): BlockPlaces[] {
  const n = A.rows
  const isNonzero: Pattern = (i, j) => A.data[i * n + j] !== 0 || (E !== undefined && E.data[i * n + j] !== 0)
  const rowOf = E ? matchRowsToColumns(n, isNonzero) : range(n)
  return strongComponents(n, (i, j) => isNonzero(rowOf[i], j)).map((columns) => ({
    rows: columns.map((column) => rowOf[column]),
    columns,
  }))
}

/** For each column a row of its own with a nonzero entry there, by breadth-first search for augmenting paths. */
function matchRowsToColumns(n: number, isNonzero: Pattern): number[] {
  const rowOf = new Int32Array(n).fill(-1)
  const columnOf = new Int32Array(n).fill(-1)
  for (let root = 0; root < n; root++) {
    const reachedFrom = new Int32Array(n).fill(-1)
    const queue = [root]
    let free = -1
    while (free < 0) {
      const row = queue.shift() ?? fail('undefined', 'the pencil is singular: det(sE - A) is zero for every s')
      for (let column = 0; column < n && free < 0; column++) {
        if (reachedFrom[column] >= 0 || !isNonzero(row, column)) continue
        reachedFrom[column] = row
        if (rowOf[column] < 0) free = column
        else queue.push(rowOf[column])
      }
    }
    while (free >= 0) {
      const row = reachedFrom[free]
      rowOf[free] = row
      ;[columnOf[row], free] = [free, columnOf[row]]
    }
  }
  return [...rowOf]
}

/** The strong components of a directed graph, ordered so that no edge leads back to an earlier one (Kosaraju). */
function strongComponents(n: number, hasEdge: Pattern): number[][] {
  const finished = depthFirstTrees(range(n), hasEdge).flat()
  return depthFirstTrees(finished.reverse(), (i, j) => hasEdge(j, i)).map((tree) => tree.sort((i, j) => i - j))
}

/** The trees of a depth-first search that takes its roots in the given order, each in order of finishing. */
function depthFirstTrees(roots: number[], hasEdge: Pattern): number[][] {
  const n = roots.length
  const isSeen = new Uint8Array(n)
  const next = new Int32Array(n)
  const trees: number[][] = []
  for (const root of roots) {
    if (isSeen[root]) continue
    isSeen[root] = 1
    const tree: number[] = []
    for (const path = [root]; path.length > 0;) {
      const from = path[path.length - 1]
      const to = next[from]++
      if (to === n) tree.push(...path.splice(-1))
      else if (!isSeen[to] && hasEdge(from, to)) {
        isSeen[to] = 1
        path.push(to)
      }
    }
    trees.push(tree)
  }
  return trees
}
