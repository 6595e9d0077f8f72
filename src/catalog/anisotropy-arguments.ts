import type { Level } from '../analysis/norms/anisotropy'
import type { ScalarInput } from './loose-input'
import { scalar, type Type } from './types'

export const anisotropyLevel: Type<ScalarInput, Level> = {
  description: 'a number, 0 or more, or inf',
  read: (raw, context) => (raw === Infinity || raw === 'inf' ? Infinity : scalar.read(raw, context)),
}
