import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import { stack } from '../../linalg/blocks'
import { trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { System } from '../system'
import { type Element, GROUND, nodesOf, type Probe, requireDetermined } from './network'

const MINUS_ONE = /* @__PURE__ */ ONE.negate()

/** One unknown and one equation for each branch, sources first; then the potential and the current law of each node. */
class Layout {
  readonly sources: Element[]
  readonly branches: Element[]
  readonly nodes: string[]
  readonly size: number
  private readonly places: ReadonlyMap<string, number>

  constructor(elements: readonly Element[]) {
    const ofKind = (kinds: string): Element[] => elements.filter(({ kind }) => kinds.includes(kind))
    this.sources = ofKind('VI')
    this.branches = ['VI', 'R', 'L', 'C'].flatMap(ofKind)
    this.nodes = nodesOf(elements)
    this.size = this.branches.length + this.nodes.length
    enforceLimit('dimension', this.size)
    this.places = new Map(this.nodes.map((node, place) => [node, place]))
  }

  /** A column of the incidence matrix: 1 at the node left and -1 at the node reached. */
  incidence({ from, to }: { from: string; to: string }): [node: number, sign: Scalar][] {
    const ends = [
      [from, ONE],
      [to, MINUS_ONE],
    ] as const
    return ends.flatMap(([node, sign]) => (node === GROUND || from === to ? [] : [[this.places.get(node)!, sign]]))
  }
}

/**
 * Kirchhoff's laws and the element laws as a descriptor system in x = (source currents, i_R, i_L, v_C, node potentials),
 * with one input for each source (Galvão, Kienitz and Hadjiloucas, Conversion of descriptor representations to state-space
 * form, 2018). A voltage source's current counts out of its first node. The default outputs are what each source meets.
 */
export function circuitSystem(elements: readonly Element[], probes?: readonly Probe[], recorder?: Recorder): System {
  const layout = new Layout(elements)
  requireDetermined(elements)
  const { sources, branches, nodes, size } = layout
  const [leading, state] = [size, size].map((n) => new Array<Scalar>(n * n).fill(ZERO))
  branches.forEach((element, branch) => {
    const { kind, value } = element
    const law = (nodes.length + branch) * size
    if (kind === 'L') leading[law + branch] = value.negate()
    else state[law + branch] = kind === 'C' || kind === 'I' ? ONE : value
    for (const [node, sign] of layout.incidence(element)) {
      const leaving = kind === 'V' ? sign.negate() : sign
      if (kind === 'C') leading[node * size + branch] = leaving.multiply(value)
      else state[node * size + branch] = leaving.negate()
      if (kind !== 'I') state[law + branches.length + node] = leaving.negate()
    }
  })
  const [E, A] = [leading, state].map((entries) => Matrix.of(size, size, entries))
  const B = Matrix.build(size, sources.length, (row, source) => (row === nodes.length + source ? MINUS_ONE : ZERO))
  const outputs = probes ?? sources.map(responseOf)
  const C = outputs.length > 0 ? stack(...outputs.map((probe) => outputRow(probe, layout, E, A))) : undefined
  recorder?.note(
    'Write the current law at each node, then the law of each element, with voltages from the potentials.',
    {
      x: [...branches.map(unknownOf), ...nodes.map((node) => `v(${node})`)],
      u: sources.map(({ name }) => name),
      ...(C && { y: outputs.map(({ text }) => text) }),
    },
  )
  return new System({ E, A, B, C })
}

function unknownOf({ kind, name, from, to }: Element): string {
  return kind === 'C' ? `v(${from},${to})` : `${kind === 'V' ? '-' : ''}i(${name})`
}

/** The current that a voltage source delivers, or the voltage against which a current source works. */
function responseOf(source: Element): Probe {
  const { kind, name, from, to } = source
  return kind === 'V'
    ? { kind: 'current', element: source, negated: true, text: `-i(${name})` }
    : { kind: 'voltage', from: to, to: from, negated: false, text: `v(${to},${from})` }
}

function outputRow(probe: Probe, layout: Layout, E: Matrix, A: Matrix): Matrix {
  const { branches, size } = layout
  const entries = new Array<Scalar>(size).fill(ZERO)
  if (probe.kind === 'voltage')
    for (const [node, sign] of layout.incidence(probe)) entries[branches.length + node] = sign
  else entries[branches.indexOf(probe.element)] = probe.element.kind === 'V' ? MINUS_ONE : ONE
  const row = Matrix.of(1, size, entries)
  const value =
    probe.kind === 'current' && probe.element.kind === 'C' ? capacitorCurrent(probe.element, row, layout, E, A) : row
  return probe.negated ? value.negate() : value
}

/** C v' is a combination of the current laws and of the differentiated laws of the capacitors, and so a row times x. */
function capacitorCurrent(
  capacitor: Element,
  voltage: Matrix,
  { branches, nodes }: Layout,
  E: Matrix,
  A: Matrix,
): Matrix {
  const laws = branches.flatMap(({ kind }, branch) => (kind === 'C' ? [nodes.length + branch] : []))
  const rates = stack(E.sliceRows(0, nodes.length), A.selectRows(laws))
  const weights =
    trySolve(rates.transpose(), voltage.scale(capacitor.value).transpose()) ??
    fail('unsupported', `${capacitor.origin}: capacitances cancel, so the other currents do not determine this one`)
  return weights.sliceRows(0, nodes.length).transpose().multiply(A.sliceRows(0, nodes.length))
}
