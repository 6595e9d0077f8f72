import { assumeDefined } from '../algebra/assumptions'
import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside } from '../linalg/blocks'
import { inverse, simplestEchelon } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { extension, kernel, primitiveColumns } from '../linalg/subspaces'
import { invertibleMember } from '../pencil/pencil'
import type { System } from '../systems/system'
import { controllabilityMatrix, observabilityMatrix } from './controllability'

export interface KalmanDecomposition {
  /** (P E T, P A T, P B, C T, D). For E = I, P is the inverse of T. */
  readonly system: System
  /** Combines the equations. */
  readonly P: Matrix
  /** The old state is T times the new one. */
  readonly T: Matrix
  /** The sizes of the four parts: controllable and observable, controllable only, observable only, neither. */
  readonly blockSizes: number[]
  /** The size of the two controllable parts together. */
  readonly controllableDimension: number
  /** The size of the two observable parts together. */
  readonly observableDimension: number
  /** The first of the four parts. */
  readonly minimal: System
}

/**
 * The four parts of R. E. Kalman, Canonical structure of linear dynamical systems, 1962, from the reachable and the
 * unobservable subspace. Both deflate the pencil, so any invertible member cE - A gives the change of equations.
 */
export function kalmanDecomposition(original: System, recorder?: Recorder): KalmanDecomposition {
  const { E, A, B, C } = original
  const reachable = primitiveColumns(simplestEchelon(controllabilityMatrix(original).transpose()).reduced.transpose())
  const observer = observabilityMatrix(original)
  const unseen = primitiveColumns(kernel(observer))
  recorder?.note('Find bases $R$ of the reachable and $U$ of the unobservable subspace.', { R: reachable, U: unseen })
  const both = primitiveColumns(reachable.multiply(kernel(observer.multiply(reachable))))
  const parts = [
    extension(both, reachable),
    both,
    extension(beside(reachable, unseen), Matrix.identity(A.rows)),
    extension(both, unseen),
  ]
  const T = beside(...parts)
  const P = inverse(invertibleMember(original).multiply(T))
  const system = original.with({ E: P.multiply(E, T), A: P.multiply(A, T), B: P.multiply(B), C: C.multiply(T) })
  recorder?.note('Order the basis: in $R$ only, in both, in neither, in $U$ only.', {
    T,
    P,
    'P E T': system.E,
    'P A T': system.A,
  })

  const blockSizes = parts.map((part) => part.columns)
  const partOf = blockSizes.flatMap((size, part) => range(size).map(() => part))
  const places = (...wanted: number[]): number[] => range(A.rows).filter((k) => wanted.includes(partOf[k]))
  const isSeparated = (M: Matrix): boolean =>
    M.select(places(2, 3), places(0, 1)).isZero() && M.select(places(0, 2), places(1, 3)).isZero()
  certify(
    [system.E, system.A].every(isSeparated) &&
      system.B.selectRows(places(2, 3)).isZero() &&
      system.C.selectColumns(places(1, 3)).isZero(),
    'the four parts are separated',
  )
  assumeDefined(P.entries)
  const first = places(0)
  const minimal = system.with({
    E: system.E.select(first, first),
    A: system.A.select(first, first),
    B: system.B.selectRows(first),
    C: system.C.selectColumns(first),
  })
  return {
    system,
    P,
    T,
    blockSizes,
    controllableDimension: reachable.columns,
    observableDimension: A.rows - unseen.columns,
    minimal,
  }
}
