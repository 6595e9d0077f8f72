/** The matrix inverse eigenvalue problem, which is one of static output feedback. */
import type { Univariate } from '../../algebra/univariate'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { rank, trySolve } from '../../linalg/echelon'
import { pseudoInverse } from '../../linalg/generalized-inverse'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import { System } from '../../systems/system'
import { outputLaw } from './law'
import { noGain, type OutputProof, type OutputSolution, placeByOutput } from './place-output'

export type Constraints = Readonly<Record<'Xr' | 'Yr' | 'Xl' | 'Yl', Matrix>>

export type InverseSolution = {
  /** Has the given eigenvalues, Gamma Xr = Yr and Gamma' Xl = Yl. */
  readonly Gamma: Matrix
} & Pick<OutputSolution, 'approximate' | 'polynomial' | 'solutions'>

/**
 * A real Gamma with Gamma Xr = Yr, Gamma' Xl = Yl and the given characteristic polynomial (N. Li, A matrix inverse eigenvalue
 * problem and its application, 1997). The solutions of the two constraints are A - B K C, for one solution A, the kernel B of
 * Xl' and the left kernel C of Xr.
 */
export function inverseEigenproblem(
  given: Constraints,
  target: Univariate,
  recorder?: Recorder,
): Design<InverseSolution, OutputProof> {
  const n = target.length - 1
  const [Xr, Yr, Xl, Yl] = (['Xr', 'Yr', 'Xl', 'Yl'] as const).map((name) => {
    const M = given[name].entries.length === 0 ? Matrix.zeros(n, 0) : given[name]
    return M.rows === n
      ? M
      : fail('shape', `${name} is ${M.shapeText()}, but ${n} eigenvalues need it to have ${n} rows`)
  })
  if (!Xr.hasShapeOf(Yr) || !Xl.hasShapeOf(Yl)) fail('shape', 'each Y must have as many columns as its X')
  const [Xt, Yt] = [Xl.transpose(), Yl.transpose()]
  const onRight = trySolve(Xr.transpose(), Yr.transpose())?.transpose()
  const rest = onRight && trySolve(Xt, Yt.subtract(Xt.multiply(onRight)))
  if (!rest) return noGain('a dependence among the columns of an X does not hold among those of its Y')
  if (rank(Xt.multiply(Yr).subtract(Yt.multiply(Xr))) > 0)
    return noGain("the constraints disagree: Xl'*Yr is not Yl'*Xr")

  const A = onRight.add(rest.subtract(rest.multiply(Xr, pseudoInverse(Xr))))
  const [B, C] = [kernel(Xt), leftKernel(Xr)]
  recorder?.note('The matrices that meet both constraints are $\\Gamma = A - B K_y C$.', { A, B, C })
  const design = placeByOutput(outputLaw(new System({ A, B, C }), {}), target, recorder)
  if (design.status !== 'solved') return design
  const { reason, approximate, polynomial, closedLoop, solutions } = design
  const Gamma = closedLoop.A
  certify(Gamma.multiply(Xr).equals(Yr) && Xt.multiply(Gamma).equals(Yt), 'Gamma meets both constraints')
  const all = solutions?.map((K) => A.subtract(B.multiply(K, C))) ?? null
  return { status: 'solved', reason, Gamma, approximate, polynomial, solutions: all }
}
