import { describe, expect, it } from 'vitest'
import { circuit, pencilIndex, rank, rlcLattice, toStateSpace } from '../../src/index'
import { errorOf, expectClaims } from '../support/worksheet'

/** The number of connected parts of a graph. */
function parts(nodes: string[], edges: string[][]) {
  let groups = nodes.map((node) => [node])
  for (const ends of edges) {
    const touches = (group) => ends.some((end) => group.includes(end))
    groups = [groups.filter(touches).flat(), ...groups.filter((group) => !touches(group))]
  }
  return groups.length
}

describe('circuit', () => {
  it('gives the textbook transfer functions, with the signs of SPICE', () => {
    expectClaims(`
      symbols R, L, C
      series = "V1 in 0; R1 in a R; L1 a out L; C1 out gnd C"
      Y = 1/(R + s*L + 1/(s*C))
      check transfer(circuit(series)) == Y
      all = circuit(series, outputs = {"v(out)", "v(in, a)", "V(l1)", "i(R1) i(L1), i(C1)", "i(V1)", "-i(V1)"})
      check transfer(all) == Y*[1/(s*C); R; s*L; 1; 1; 1; -1; 1]
      check transfer(circuit("I1 0 1; R1 1 0 R; C1 1 0 C")) == R/(1 + s*R*C)
      check transfer(circuit("V1 1 0; R1 1 2 2; R2 2 0 2; I1 0 2", outputs = "v(2) i(I1)")) == [1/2 1; 0 1]`)
  })

  it('shares the current in a loop of capacitors, and differentiates a source across one', () => {
    expectClaims(`
      symbols a, b
      check transfer(circuit("I1 0 1; C1 1 0 a; C2 0 1 b", outputs = "i(C1), i(C2)")) == [a; -b]/(a + b)
      across = circuit("V1 1 0; C1 1 0 a", outputs = "i(C1)")
      check transfer(across) == a*s and pencilIndex(across) == 2`)
  })

  it('names a physical state through its outputs', () => {
    expectClaims(`
      symbols R, L, C
      net = {"V1 1 0", "R1 1 2 R", "L1 2 3 L", "C1 3 0 C"}
      r = toStateSpace(circuit(net), state = circuit(net, outputs = "v(C1), i(L1)").C)
      check r.system.A == [0 1/C; -1/L -R/L] and r.system.B == [0; 1/L]`)
  })

  it.each([
    ['4.7k', '4700'],
    ['1Meg', '10^6'],
    ['1M', '1/1000'],
    ['2.2uF', '11/5000000'],
    ['10µ', '10^(-5)'],
    ['3f', '3*10^(-15)'],
    ['2mil', '508/10^7'],
    ['1e3kOhm', '10^6'],
    ['-.5', '-1/2'],
    ['1/3', '1/3'],
    ['{2*given + 1}', '7'],
  ])('reads the value %s', (value, expected) => {
    expectClaims(`given = 3\ncheck transfer(circuit("I1 0 1; R1 1 0 ${value}")) == ${expected}`)
  })

  it('reads comments, continuations, source waveforms and analysis directives', () => {
    const text = '* filter\r\nV1 1 0 DC 0 SIN(0 1 1k)\n\nR1 1 2\n+ 1k;\nC1 2 0 1m IC = 0\n.tran 1m 1\n.end\nignored'
    expect(String(circuit(text))).toBe(String(circuit('V1 1 0; R1 1 2 1000; C1 2 0 0.001')))
  })

  it.each([
    ['V1 1 0; Q1 1 0 2', /line 2 \("Q1 1 0 2"\): Q1 is no element/],
    ['V1 1 0; * note; R1 1 0', /line 3 .*needs two nodes and a value/],
    ['V1 1', /line 1 .*needs two nodes/],
    ['V1 1 0; R1 1 0 2x', /line 2 .*2x is not a value/],
    ['V1 1 0; R1 1 0 2 3', /line 2 .*unexpected 3/],
    ['V1 1 0; R1 1 0 1/0', /line 2 .*zero/],
    ['V1 1 0; R1 1 0 s', /line 2 .*reserved/],
    ['V1 1 0; C1 1 0 1F', /line 2 .*femto/],
    ['V1 1 0; L1 1 0 1 Rser=2', /line 2 .*Rser=2 is not supported/],
    ['V1 1 0; R1 1 0 1; r1 1 0 2', /line 3 .*taken by netlist line 2/],
    ['V1 1 0; .include other', /line 2 .*not supported/],
    ['V1 1 0; V2 0 1', /line 2 .*loop of voltage sources/],
    ['V1 1 0; R1 2 3 1', /line 2 .*node 2 has no path/],
    ['I1 0 1; I2 1 0', /line 1 .*node 1 has no path/],
    ['V1 1 2; R1 1 2 1', /no ground/],
    ['* empty', /no element/],
  ])('refuses %s', (text, message) => {
    expect(errorOf(`circuit("${text}")`)).toMatch(message)
  })

  it.each([
    ['v(7)', /node 7/],
    ['i(R2)', /no element/],
    ['R1', /none of/],
  ])('refuses the output %s', (output, message) => {
    expect(errorOf(`circuit("V1 1 0; R1 1 0 1", outputs = "${output}")`)).toMatch(message)
  })
})

describe('rlcLattice', () => {
  it('has the rank, index and order that its graph predicts', () => {
    const indices = new Set()
    for (let seed = 0; seed < 12; seed++) {
      const netlist = rlcLattice(2, 3, 2, { seed })
      const lines = netlist.split('; ').map((line) => line.split(' '))
      const edges = (kinds) => lines.filter(([name]) => kinds.includes(name[0])).map((line) => line.slice(1, 3))
      const nodes = [...new Set(edges('VRLC').flat())]
      const stores = edges('L').length + nodes.length - parts(nodes, edges('C'))
      const inductorCutsets = parts(nodes, edges('VRC')) - 1
      const sys = circuit(netlist)
      expect(rank(sys.E)).toBe(stores)
      expect(pencilIndex(sys)).toBe(inductorCutsets > 0 ? 2 : 1)
      expect(toStateSpace(sys).V.columns).toBe(stores - inductorCutsets)
      indices.add(pencilIndex(sys))
    }
    expect(indices.size).toBe(2)
  })

  it('of resistors alone is a block of uniform material', () => {
    expectClaims(`
      symbols r
      check transfer(circuit(rlcLattice(2, 2, 1, fractions = [1 0 0], R = r, sourceResistance = 0))) == 2/(3*r)`)
    expect(errorOf('rlcLattice(2, 2, 2, fractions = [1 1 0])')).toMatch(/sum 1/)
  })
})
