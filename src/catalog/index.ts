/** Every public function, by the name that worksheets and plugins use. */
import type { Declaration, Declared } from './declaration'
import * as analysis from './functions/analysis'
import * as design from './functions/design'
import * as eliminations from './functions/eliminations'
import * as matrices from './functions/matrices'
import * as models from './functions/models'
import * as operators from './functions/operators'
import * as pencils from './functions/pencils'
import * as polynomials from './functions/polynomials'
import * as scalars from './functions/scalars'
import * as spectra from './functions/spectra'

export const TOPICS: Readonly<Record<string, Readonly<Record<string, Declared>>>> = {
  Scalars: scalars,
  Polynomials: polynomials,
  Operators: operators,
  Matrices: matrices,
  Elimination: eliminations,
  Eigenvalues: spectra,
  Pencils: pencils,
  Models: models,
  Analysis: analysis,
  Design: design,
}

/** An alias leads to the declaration of the function that it stands for. */
export const CATALOG: ReadonlyMap<string, Declaration> = new Map(
  Object.values(TOPICS).flatMap((topic) => Object.entries(topic).map(([name, { declaration }]) => [name, declaration])),
)
