import { contest, GP, NERDAMER, type Rival, SYMPY } from './contest'
import type { Comparison } from './harness'
import { linearInThreeSymbols, rlcLadder } from './inputs'

/** The target is set by the best of SymPy's routes, so it has to hold against each of them. */
function sympyRoutes(routes: Record<string, string>): Rival[] {
  return Object.entries(routes).map(([task, name]) => ({ peer: SYMPY, route: { task, name }, seconds: 3, target: 0.2 }))
}

export default function* (): Generator<Comparison> {
  const matrices = [linearInThreeSymbols(6)]
  yield* contest({ work: 'determinant, 6 by 6 in 3 symbols', task: 'det', matrices }, [
    ...sympyRoutes({ det: 'DomainMatrix.det', detByCharpoly: 'DomainMatrix.charpoly', detOfMatrix: 'Matrix.det' }),
    { peer: GP },
    { peer: NERDAMER, seconds: 3 },
  ])
  yield* contest({ work: 'inverse, 6 by 6 in 3 symbols', task: 'inverse', matrices }, [
    ...sympyRoutes({ inverse: 'DomainMatrix.inv', adjugate: 'adjugate, uncancelled', inverseOfMatrix: 'Matrix.inv' }),
    { peer: GP, route: { task: 'adjugate', name: 'adjugate, uncancelled' } },
    { peer: NERDAMER, seconds: 3 },
  ])
  yield* contest(
    { work: 'transfer function of an RLC ladder, 8 sections, 24 symbols', task: 'transfer', matrices: rlcLadder(8) },
    sympyRoutes({
      transfer: 'DomainMatrix.lu_solve',
      cramer: 'two DomainMatrix.det, uncancelled',
      transferOfMatrix: 'Matrix.LUsolve and cancel',
    }),
  )
}
