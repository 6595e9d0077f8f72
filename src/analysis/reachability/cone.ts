/** The set of states that nonnegative inputs reach. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { magnitude } from '../../algebra/order'
import { beside } from '../../linalg/blocks'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { krylovMatrix } from '../../linalg/subspaces'
import { signsOf } from '../../optimize/active-set'
import { PeriodicSystem } from '../../systems/periodic-system'
import type { LinearModel } from '../characteristic'
import type { Past } from '../response/past'
import { reachabilityMaps, type Start } from './map'
import { finiteStateForm, liesInCone } from './out-of-reach'
import { allSupports } from './supports'
import { noteMap } from './verdict'

/** The states apex + generators w with w >= 0. */
export interface ReachableCone {
  /** The state that the input 0 reaches. */
  readonly apex: Matrix
  /** As columns; none lies in the cone of the others. */
  readonly generators: Matrix
  /** Whether the generators span the whole space. */
  readonly solid: boolean
  /** Whether the cone is the same at every later horizon; null if that was not decided. */
  readonly final: boolean | null
  /** Whether the target belongs to the set; null without one. */
  readonly contains: boolean | null
}

export function reachableCone(
  model: LinearModel,
  horizon: number,
  { start, past, target }: { start: Start; past: Past; target?: Matrix },
  recorder?: Recorder,
): ReachableCone {
  if (model.symbols().length > 0) fail('unsupported', 'a cone needs numbers; put values in with subs')
  const mapAt = reachabilityMaps(model, start, past)
  const map = mapAt(horizon)
  if (!map.c.isZero()) fail('unsupported', 'this start needs a nonzero input, so the reachable set is not a cone')
  noteMap(map, recorder)
  const [all, next] = [map, mapAt(horizon + 1)].map(({ R, C }) => R.multiply(nonnegativeKernel(C)))
  const generators = withoutRedundant(all)
  recorder?.note('Drop each column that lies in the cone of the others.', { G: generators })
  return {
    apex: map.free,
    generators,
    solid: rank(generators) === generators.rows,
    final:
      liesInCone(generators, next) && liesInCone(next, generators) && staysFinal(model, horizon, start, generators),
    contains: target ? liesInCone(generators, target.subtract(map.free)) : null,
  }
}

/** One step without growth proves nothing by itself: a delayed column may be still to come. */
function staysFinal(model: LinearModel, horizon: number, start: Start, generators: Matrix): true | null {
  const orthant = Matrix.identity(generators.rows)
  if (model instanceof PeriodicSystem) return null
  if (liesInCone(generators, orthant) && (liesInCone(generators, orthant.negate()) || allSupports(model, start)))
    return true
  const standard = finiteStateForm(model)
  if (!standard) return null
  const { A, B } = standard
  return liesInCone(krylovMatrix(A, B, horizon), A.power(horizon).multiply(B)) || null
}

function withoutRedundant(columns: Matrix): Matrix {
  let kept = range(columns.columns)
  for (const j of range(columns.columns)) {
    const others = kept.filter((other) => other !== j)
    if (liesInCone(columns.selectColumns(others), columns.selectColumns([j]))) kept = others
  }
  return columns.selectColumns(kept)
}

/** The extreme rays of {U >= 0, C U = 0}, by the double description method: they are the solutions of minimal support. */
function nonnegativeKernel(C: Matrix): Matrix {
  let rays = range(C.columns).map((j) => Matrix.identity(C.columns).selectColumns([j]))
  for (const i of range(C.rows)) {
    const values = rays.map((ray) => C.selectRows([i]).multiply(ray).get(0, 0))
    const signs = signsOf(Matrix.vector(values))
    const [zero, above, below] = [0, 1, -1].map((sign) => range(rays.length).filter((k) => signs[k] === sign))
    const candidates = [
      ...zero.map((k) => rays[k]),
      ...above.flatMap((a) => below.map((b) => rays[a].scale(magnitude(values[b])).add(rays[b].scale(values[a])))),
    ]
    const supports = candidates.map(signsOf)
    const isInside = (a: number, b: number): boolean => supports[a].every((sign, j) => sign <= supports[b][j])
    rays = candidates.filter(
      (_, k) => !supports.some((_, l) => l !== k && isInside(l, k) && (l < k || !isInside(k, l))),
    )
  }
  return beside(Matrix.zeros(C.columns, 0), ...rays)
}
