import type { Scalar } from '../algebra/scalar'
import type { Matrix } from '../linalg/matrix'
import type { System } from '../systems/system'

/** What every design of a state feedback returns. */
export interface StateFeedback {
  /** The state gain, with the sign of u = -K x. */
  readonly K: Matrix
  /** The system under the feedback. */
  readonly closedLoop: System
}

/** Why no feedback puts every pole into a region. */
export interface RegionObstacle {
  /** The factor of the characteristic polynomial that no feedback moves into the region, if that is the cause. */
  readonly fixedModes: Scalar | null
}
