import { ONE, rational } from '../../algebra/rational'
import { readNetlist, readProbes } from '../../formats/netlist'
import { circuitSystem } from '../../systems/circuit/equations'
import { latticeNetlist } from '../../systems/circuit/lattice'
import type { Element } from '../../systems/circuit/network'
import { CONVERSIONS, restrictedEquivalence as transformed, toStateSpace as converted } from '../../systems/state-space'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem } from '../model-types'
import { asScalar, tryScalar } from '../operators/convert'
import { readText } from '../text-input'
import { choice, count, linearSystem, matrix, positiveCount, scalar, scalars, type Type } from '../types'

export const toStateSpace = define({
  name: 'toStateSpace',
  summary:
    "The design {system, V, X, S, derivatives, warning} of a standard system of order deg det(s*E - A), with x = V z + X[1] u + X[2] u' + ... " +
    'and S*V == I. "shuffle", the default, takes any regular pencil; "decomposition" and "single shuffle" need index 1; "extended" ' +
    'reaches index 2 and adds the larger model `unreduced` with its `constraint`. With `state` the state is state*x. Of an improper ' +
    'transfer matrix `system` is the proper part only; then `derivatives` is "output", and there is a warning.',
  example:
    'sys = system(E = [1 0; 0 0], A = [-1 1; 1 -2], B = [0; 1])\nr = toStateSpace(sys, state = [1 0])\n' +
    'check r.system.A == -1/2\ncheck r.V == [1; 1/2]\ncheck r.X == {[0; 1/2]}',
  parameters: [required('sys', delayFreeSystem), optional('method', choice(...CONVERSIONS)), optional('state', matrix)],
  run: ([sys, method = 'shuffle', state], _, { recorder }) => converted(sys, method, state, recorder),
})

export const restrictedEquivalence = define({
  name: 'restrictedEquivalence',
  summary:
    'The system (left*E*right, left*A*right, left*B, C*right, D), for invertible factors. Its variable is inv(right)*x.',
  example:
    'sys = system(E = [1 1; 1 1], A = eye(2), B = [1; 0])\ncheck restrictedEquivalence(sys, [1 0; -1 1], [1 -1; 0 1]).E == [1 0; 0 0]',
  parameters: [required('sys', linearSystem), required('left', matrix), required('right', matrix)],
  run: ([sys, left, right]) => transformed(sys, left, right),
})

const lines: Type<string | readonly string[], string> = {
  description: 'text, or a list of texts',
  read(raw) {
    const parts: unknown[] = [raw].flat()
    return parts.every((part) => typeof part === 'string') ? parts.join('\n') : undefined
  },
}

/** In a worksheet, a name in a value is the scalar variable of that name if there is one, and otherwise a symbol. */
const netlist: Type<string | readonly string[], Element[]> = {
  description: lines.description,
  read(raw, context) {
    const text = lines.read(raw, context)
    const scalarNamed = (name: string): ReturnType<typeof tryScalar> => tryScalar(context.variables?.(name) ?? null)
    return text === undefined ? undefined : readNetlist(text, (value) => asScalar(readText(value, scalarNamed)))
  },
}

export const circuit = define({
  name: 'circuit',
  summary:
    'The descriptor system of a netlist of SPICE lines "name node node value" for R, L, C, V and I; `;` also ends a line, and node 0 ' +
    'is the ground. Values are numbers such as 4.7k, or expressions in symbols. Each source is an input. The variables are the source ' +
    'currents, i_R, i_L, v_C and the node potentials. `outputs` lists "v(node)", "v(node,node)", "v(element)" or "i(element)", signed as ' +
    'in SPICE; by default they are the current that each V delivers and the voltage that each I meets.',
  example: 'sys = circuit("V1 in 0; R1 in out 2k; C1 out 0 0.5m", outputs = "v(out)")\ncheck charpoly(sys) == s + 1',
  parameters: [required('netlist', netlist), optional('outputs', lines)],
  run: ([elements, outputs], _, { recorder }) =>
    circuitSystem(elements, outputs === undefined ? undefined : readProbes(outputs, elements), recorder),
})

export const rlcLattice = define({
  name: 'rlcLattice',
  summary:
    'The netlist of a random nx by ny by nz grid of resistors, inductors and capacitors between two electrodes, fed by one voltage ' +
    'source. The same `seed` gives the same grid. The defaults are fractions = [0.1 0.45 0.45], R = 1, L = 0.02, C = 0.5 and ' +
    'sourceResistance = 0.001.',
  example: 'check size(circuit(rlcLattice(2, 2, 2, seed = 7)).A) == [30 30]',
  parameters: [required('nx', positiveCount), required('ny', positiveCount), required('nz', positiveCount)],
  options: { seed: count, fractions: scalars, R: scalar, L: scalar, C: scalar, sourceResistance: scalar },
  run(size, { seed = 1, fractions = [rational(1, 10), rational(9, 20), rational(9, 20)], ...given }) {
    const values = { R: ONE, L: rational(1, 50), C: rational(1, 2), sourceResistance: rational(1, 1000), ...given }
    return latticeNetlist({ size, fractions, values, seed })
  },
})
