/** Minimisation without derivatives, for a few variables and a cost with corners. */
import { range } from '../core/arrays'

export interface Trial {
  readonly point: readonly number[]
  readonly cost: number
}

/**
 * A local minimum, or the first point whose cost is below `enough` (J. A. Nelder and R. Mead, A simplex method for function
 * minimization, 1965). The first simplex has edges of length `step`.
 */
export function simplexSearch(
  costOf: (point: readonly number[]) => number,
  start: readonly number[],
  { step, steps, enough }: { step: number; steps: number; enough: number },
): Trial {
  const at = (point: readonly number[]): Trial => ({ point, cost: costOf(point) })
  const along = (from: readonly number[], to: readonly number[], share: number): Trial =>
    at(from.map((x, k) => x + share * (to[k] - x)))
  const byCost = (a: Trial, b: Trial): number => (a.cost < b.cost ? -1 : Number(a.cost > b.cost))
  const n = start.length
  let simplex = range(-1, n)
    .map((moved) => at(start.map((x, k) => (k === moved ? x + step : x))))
    .sort(byCost)
  for (let taken = 0; taken < steps && simplex[0].cost >= enough && simplex[n].cost - simplex[0].cost > 1e-9; taken++) {
    const [best, worst, rest] = [simplex[0], simplex[n], simplex.slice(0, n)]
    const centre = start.map((_, k) => rest.reduce((total, { point }) => total + point[k], 0) / n)
    let next = along(centre, worst.point, -1)
    if (next.cost < best.cost) [next] = [next, along(centre, worst.point, -2)].sort(byCost)
    else if (next.cost >= rest[n - 1].cost) next = along(centre, worst.point, next.cost < worst.cost ? -0.5 : 0.5)
    simplex = next.cost < worst.cost ? [...rest, next] : simplex.map(({ point }) => along(best.point, point, 0.5))
    simplex.sort(byCost)
  }
  return simplex[0]
}
