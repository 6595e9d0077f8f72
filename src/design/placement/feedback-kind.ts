import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import type { Scalar } from '../../algebra/scalar'
import type { Univariate } from '../../algebra/univariate'
import type { Matrix } from '../../linalg/matrix'
import type { System } from '../../systems/system'
import type { WantedRegions } from './pole-regions'

export interface WantedPoles {
  readonly polynomial: Univariate
  /** Its roots, if they were given; they save factoring it. */
  readonly roots?: readonly Scalar[]
}

export type Wanted = WantedPoles | WantedRegions

export interface Obstacle {
  /** The polynomial of the modes that cannot move, if they are what stands in the way. */
  readonly fixedModes: Scalar | null
  /** Otherwise, where there are such, combinations of the equations that no gain can change. */
  readonly witness?: Matrix
}

export interface AssignedLoop {
  /** The system with the assigned poles. */
  readonly closedLoop: System
  /** Whether the gain is rounded, because an irreducible factor was split or the plant is inexact. */
  readonly approximate: boolean
  /** Then a bound on the distance of each pole from the one asked for or kept. */
  readonly drift: Scalar | null
}

export type Assignment = Design<{ readonly gain: Matrix } & AssignedLoop, Obstacle>

/** One kind of feedback on the whole state. */
export interface Feedback {
  /** A gain, not yet certified, whose loop has the polynomial `target`: the wanted poles and the carried ones. */
  design(
    system: System,
    wanted: Wanted,
    carried: Univariate,
    recorder?: Recorder,
  ): Design<{ gain: Matrix; target: Univariate }, Obstacle>
  loop(system: System, gain: Matrix): System
  /** The determinant of that loop, where there is a quicker way than to expand it. */
  quickDeterminant?(system: System, gain: Matrix): Univariate | undefined
  /** Refuses a number of new poles that cannot go with so many kept and moved finite eigenvalues. */
  requireCount(system: System, kept: number, moved: number, given: number): void
}
