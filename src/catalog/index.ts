/** Every public function, by the name that worksheets and plugins use. */
import type { Declaration, Declared } from './declaration'
import * as analysis from './functions/analysis'
import * as design from './functions/design'
import * as eliminations from './functions/eliminations'
import * as files from './functions/files'
import * as matrices from './functions/matrices'
import * as models from './functions/models'
import * as operators from './functions/operators'
import * as pencils from './functions/pencils'
import * as polynomials from './functions/polynomials'
import * as scalars from './functions/scalars'
import * as spectra from './functions/spectra'
import * as realizations from './functions/realizations'
import * as stateSpace from './functions/state-space'
import * as responses from './functions/responses'
import * as nonlinear from './functions/nonlinear'
import * as twoDimensional from './functions/two-dimensional'
import * as positivity from './functions/positivity'
import * as lyapunov from './functions/lyapunov'
import * as reachability from './functions/reachability'
import * as norms from './functions/norms'
import * as assignment from './functions/assignment'
import * as outputFeedback from './functions/output-feedback'
import * as quadratic from './functions/quadratic'
import * as optimalControl from './functions/optimal-control'
import * as positiveDesign from './functions/positive-design'
import * as superstability from './functions/superstability'
import * as anisotropic from './functions/anisotropic'
import * as tracking from './functions/tracking'
import * as decoupling from './functions/decoupling'
import * as reduction from './functions/reduction'

export const TOPICS: Readonly<Record<string, Readonly<Record<string, Declared>>>> = {
  Scalars: scalars,
  Polynomials: polynomials,
  Operators: operators,
  Matrices: matrices,
  Elimination: eliminations,
  Eigenvalues: spectra,
  Pencils: pencils,
  Models: models,
  'Files, equations and export': files,
  Analysis: analysis,
  Design: design,
  Realizations: realizations,
  'State-space form and circuits': stateSpace,
  Responses: responses,
  'Nonlinear systems': nonlinear,
  '2D systems': twoDimensional,
  Positivity: positivity,
  'Lyapunov functions': lyapunov,
  Reachability: reachability,
  'Norms of systems': norms,
  'Eigenvalue assignment': assignment,
  'Output feedback': outputFeedback,
  'Quadratic regulators': quadratic,
  'Minimum energy': optimalControl,
  'Positive design': positiveDesign,
  Superstability: superstability,
  'Anisotropic control': anisotropic,
  Tracking: tracking,
  Decoupling: decoupling,
  'Model reduction': reduction,
}

/** An alias leads to the declaration of the function that it stands for. */
export const CATALOG: ReadonlyMap<string, Declaration> = new Map(
  Object.values(TOPICS).flatMap((topic) => Object.entries(topic).map(([name, { declaration }]) => [name, declaration])),
)
