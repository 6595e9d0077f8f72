/** The standard system on which the norms of a transfer function are computed. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeCondition, assumeDefined, assumeNonzero } from '../../algebra/assumptions'
import { beside, fromBlocks, stack } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { weierstrassForm } from '../../pencil/weierstrass'
import { augment } from '../../systems/memory'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { minimalRealization } from '../realization'
import { stability } from '../stability'

export type StablePart =
  | {
      /** It is stable, has E = I, and has the same singular values at every frequency. */
      readonly standard: System
      /** The steps by which a discrete transfer function had to be delayed to become causal. */
      readonly delay: number
    }
  | { readonly standard?: undefined; readonly unbounded: string }

/** Drops the infinite eigenvalues and any hidden unstable modes, or says why the transfer function is unbounded. */
export function stablePart(model: System, recorder?: Recorder): StablePart {
  if (model.alpha && model.memory === null) {
    fail('unsupported', 'norms need a rational transfer function: an integer order, or a cut memory')
  }
  const { proper, polynomial } = splitAtInfinity(augment(model), recorder)
  if (polynomial.length > 0 && model.time === 'continuous') return unbounded('it is improper', recorder)

  let finite = proper
  let verdict = stability(finite)
  if (verdict.holds === false || verdict.when?.truth() === null) {
    finite = minimalRealization(proper, true)
    if (finite.A.rows < proper.A.rows) {
      recorder?.note('Drop the modes that the transfer function does not have.', matricesOf(finite))
      verdict = stability(finite)
    }
  }
  if (verdict.holds === false) return unbounded(verdict.reason, recorder)
  assumeCondition(verdict.when ?? fail('undecided', `stability is undecided: ${verdict.reason}`))
  if (polynomial.length === 0) return { standard: finite, delay: 0 }
  const standard = delayed(finite, polynomial)
  recorder?.note(
    `Multiply by $z^{-${polynomial.length}}$, which keeps the gains and makes it causal.`,
    matricesOf(standard),
  )
  return { standard, delay: polynomial.length }
}

function unbounded(reason: string, recorder?: Recorder): StablePart {
  recorder?.note(`The transfer function is unbounded: ${reason}.`)
  return { unbounded: reason }
}

function matricesOf({ A, B, C, D }: System): Record<string, Matrix> {
  return { A, B, C, D }
}

/** Whether a matrix is generically not zero, which is then assumed. */
export function isAssumedNonzero(M: Matrix): boolean {
  if (M.isZero()) return false
  const entries = M.entries.filter((entry) => entry.zeroTest() === false)
  assumeNonzero(entries.find((entry) => entry.symbols().length === 0) ?? entries[0])
  return true
}

/** The proper part, and the coefficients of s, s^2, ... up to the last that is not zero. */
function splitAtInfinity(system: System, recorder?: Recorder): { proper: System; polynomial: Matrix[] } {
  for (const M of [system.E, system.A, system.B, system.C, system.D]) {
    if (M.entries.some((entry) => entry.isReal() === false)) fail('unsupported', 'norms need real matrices')
    assumeDefined(M.entries)
  }
  const standard = system.E.isSquare() ? normalized(system) : undefined
  if (standard) {
    if (!system.E.isIdentity()) recorder?.note('Multiply the equation by $E^{-1}$.', { A: standard.A, B: standard.B })
    return { proper: standard, polynomial: [] }
  }
  const { P, Q, J, N, index } = weierstrassForm(system)
  const [B, C, r] = [P.multiply(system.B), system.C.multiply(Q), J.rows]
  const term = (k: number): Matrix => C.sliceColumns(r).multiply(N.power(k), B.sliceRows(r)).negate()
  const proper = system.with({
    E: Matrix.identity(r),
    A: J,
    B: B.sliceRows(0, r),
    C: C.sliceColumns(0, r),
    D: system.D.add(term(0)),
  })
  recorder?.note('The Weierstrass form gives the proper part of the transfer function.', matricesOf(proper))
  const polynomial = range(1, index).map(term)
  return { proper, polynomial: polynomial.slice(0, polynomial.findLastIndex(isAssumedNonzero) + 1) }
}

/** z^-k (G + M_1 z + ... + M_k z^k), whose further states are u(j - k), ..., u(j - 1). */
function delayed(proper: System, polynomial: readonly Matrix[]): System {
  const { A, B, C, D } = proper
  const [n, m] = [B.rows, B.columns]
  const stored = m * polynomial.length
  const shift = beside(Matrix.zeros(stored, m), Matrix.identity(stored))
  return proper.with({
    E: Matrix.identity(n + stored),
    A: fromBlocks([
      [A, B.multiply(Matrix.identity(m, stored))],
      [Matrix.zeros(stored, n), shift.sliceColumns(0, stored)],
    ]),
    B: stack(Matrix.zeros(n, m), shift.sliceColumns(stored)),
    C: beside(C, D, ...polynomial.slice(0, -1)),
    D: polynomial.at(-1),
  })
}
