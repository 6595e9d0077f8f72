import { fail } from '../core/errors'
import { isApproximate } from '../linalg/enclosures'
import type { System } from '../systems/system'

export const HOW_TO_ROUND = 'exact(decimal(sys), doubles = "decimal") is a rational model near it'

export function requireExactEntries({ E, A, B, C, D }: System): void {
  if ([E, A, B, C, D].some(isApproximate))
    fail('argument', `this needs exact entries, but some of the model are approximate; ${HOW_TO_ROUND}`)
}
