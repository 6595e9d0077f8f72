/** The arguments that the eigenvalue assignments share. */
import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import type { Condition } from '../algebra/conditions'
import type { Scalar } from '../algebra/scalar'
import type { Matrix } from '../linalg/matrix'
import { Region } from '../spectrum/region'
import type { AssignmentOptions } from '../design/placement/assignment'
import type { Wanted } from '../design/placement/feedback-kind'
import { targetPolynomial } from '../design/placement/target'
import { optional, required } from './declaration'
import type { MatrixInput } from './loose-input'
import { choice, count, either, listOf, matrix, positiveCount, region, scalars, type Type } from './types'

export type PolesInput = MatrixInput | Region | readonly Region[]

export interface AssignmentInput {
  readonly move?: MatrixInput | Region
  readonly keep?: MatrixInput | Region
  readonly counts?: readonly number[]
  readonly method?: 'exact'
  readonly digits?: number
  readonly assume?: string | Condition
}

const regions = listOf(region, 'a region or a list of discs')

const polesOrRegions: Type<PolesInput, readonly Scalar[] | readonly Region[]> = {
  description: 'a list of poles, a polynomial, a region or a list of discs',
  read: (raw, context) => scalars.read(raw as MatrixInput, context) ?? regions.read(raw as Region[], context),
}

export const POLES = required('poles', polesOrRegions)

/** Infinite eigenvalues may be listed, though they are never kept. */
const eigenvalues: Type<MatrixInput, readonly Scalar[]> = {
  description: 'a list of eigenvalues, their polynomial',
  read: (raw, context) =>
    scalars.read(Array.isArray(raw) ? (raw.filter((item) => item !== Infinity) as MatrixInput) : raw, context),
}

const counts: Type<readonly number[] | MatrixInput, number[]> = {
  description: 'a list of whole numbers',
  read(raw, context) {
    const items = scalars.read(raw, context)?.map((item) => count.read(item, context))
    return items?.every((item) => item !== undefined) ? items : undefined
  },
}

export const MOVE = optional('move', either(eigenvalues, region))

export const ASSIGNMENT = {
  keep: either(scalars, region),
  counts,
  method: choice('exact'),
  digits: positiveCount,
}

const matrixOrNull: Type<MatrixInput | null, Matrix | null> = {
  description: 'a matrix or null',
  read: (raw, context) => (raw === null ? null : matrix.read(raw, context)),
}

export const gainsOrNulls = listOf(matrixOrNull, 'a list of matrices and nulls')

interface GivenOptions {
  readonly move?: Region | readonly Scalar[]
  readonly keep?: Region | readonly Scalar[]
  readonly counts?: readonly number[]
  readonly method?: 'exact'
  readonly digits?: number
}

export function wantedFrom(poles: readonly Scalar[] | readonly Region[], { counts }: GivenOptions): Wanted {
  if (poles[0] instanceof Region) return { regions: poles as readonly Region[], counts }
  if (counts) fail('argument', 'counts applies to a list of discs')
  const roots = poles as readonly Scalar[]
  return { polynomial: targetPolynomial(roots), roots }
}

export function assignmentFrom({ move, keep, method, digits }: GivenOptions): AssignmentOptions {
  if (move && keep) fail('argument', 'give either move or keep')
  enforceLimit('decimals', 64 * (digits ?? 0))
  const [which, isExact] = [move ?? keep, method === 'exact']
  return { selection: which && { role: move ? 'move' : 'keep', which, isExact }, digits, isExact }
}
