import type { Matrix } from '../linalg/matrix'
import type { System } from '../systems/system'

/** What every design of a state feedback returns. */
export interface StateFeedback {
  /** The state gain, with the sign of u = -K x. */
  readonly K: Matrix
  /** The system under the feedback. */
  readonly closedLoop: System
}
