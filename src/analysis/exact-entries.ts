import { fail } from '../core/errors'
import { isApproximate } from '../spectrum/eigenvalues'
import type { System } from '../systems/system'

export function requireExactEntries({ E, A, B, C, D }: System): void {
  if ([E, A, B, C, D].some(isApproximate))
    fail('argument', 'this needs exact entries, but some are approximate; write them as decimals')
}
