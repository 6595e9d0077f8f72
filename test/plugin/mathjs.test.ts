import katex from 'katex'
import { addDependencies, all, create, fractionDependencies } from 'mathjs'
import { describe, expect, it } from 'vitest'
import { CATALOG } from '../../src/catalog/index'
import { exact, isStable, Matrix, toJSON } from '../../src/index'
import { pencilwork } from '../../src/plugin/mathjs'

function instance(config = {}) {
  const math = create(all, config)
  math.import(pencilwork)
  return math
}

const math = instance()

/** The last value of several lines, as text. */
const run = (lines, host = math) => host.format(host.evaluate(lines.split('\n'), {}).at(-1))

it('offers the whole catalog under pw, and at top level where the name is free', () => {
  expect([...CATALOG.keys()].filter((name) => typeof math.pw[name] !== 'function')).toEqual([])
  expect(math.evaluate('pencilIndex(system({E: [0, 1; 0, 0], A: [1, 0; 0, 1]}))')).toBe(2)
  expect(
    math.rank(
      math.matrix(
        [
          [1, 2],
          [2, 4],
        ],
        'sparse',
      ),
    ),
  ).toBe(1)
  expect(math.pw.help('rank')).toContain('rank(M')
})

describe.each([{}, { number: 'BigNumber' }, { number: 'Fraction' }, { matrix: 'Array' }])('with %j', (config) => {
  const host = instance(config)

  it.each([
    ['pw.rank([1/3, 1; 1, 3])', '1'],
    ['pw.rank([sqrt(2), 2; 1, sqrt(2)])', '1'],
    ['exact(0.1 + 0.2)', '3/10'],
    ["exact([1/2, 1/3])'", '[1/2; 1/3]'],
    ['pw.det([A, E; e, s])', String(exact('A*s - E*e'))],
    ['pw.det(s * identity(2) - [0, 1; -2, -3])', 's^2 + 3*s + 2'],
    ['A = [1, 2; 3, 4]\npw.inv(A) * A', '[1, 0; 0, 1]'],
    ['A = [1, 2; 3, 4]\nrank([A, A; A, 2 A])', '4'],
    ['A = [1, 2; 3, 4]\nA + exact(A)', '[2, 4; 6, 8]'],
    ['b = [0, 1]\nsystem({A: [0, 1; 0, 0], B: b}).B', '[0; 1]'],
    ['place(ss([0, 1; 0, 0], [0; 1]), [-1, -2]).K', '[2, 3]'],
    ['stability(system({E: [1, 0; 0, 0], A: [-k, 1; 1, -2]})).when', 'k > 1/2'],
    ['isStable(ss(-k), {assume: 0 < k < 1})', 'true'],
    ['poles(delaySystem({A: [[[0]], [[1/4]]]}))', '[-1/2, 1/2]'],
    ['subs(exact(k^2 + 1/k), {k: 1/2})', '9/4'],
    ['f(x) = x^2 + 1\nexact(f(1/3))', '10/9'],
    ['g(x) = exact(x / 3)\ng(2)', '2/3'],
    ['exact(0.1 + 0.2 == 0.3 ? 1/3 : 0)', '1/3'],
    ['A = [1, 0; 0, 0]\nrank([[A, [0; 1]]])', '2'],
    ['pw.exact(1:3)', '[1, 2, 3]'],
    ['explain(det, [1, 2; 3, 4]).value', '-2'],
  ])('evaluates %j', (lines, expected) => expect(run(lines, host)).toBe(expected))
})

describe("the host's own functions", () => {
  it.each([
    ['det(exact("[a 1; 1 a]")) + 1', 'a^2'],
    ["M = exact([1, 2; 3, 4])\n-M' * 2 + M^2 - M .* M", '[4, 0; 2, -2]'],
    ['exact([1, 2; 3, 4]) * [1, 1]', '[3; 7]'],
    ['M = exact([1, 2; 3, 4])\n[M[2, 1], M[end, end]]', '[3, 4]'],
    ['M = exact([1, 2; 3, 4])\nM[:, 2]', '[2; 4]'],
    ['exact([5; 6])[end]', '6'],
    ['x = exact(a)\ndet([x, 1, 0; 1, x, 1; 0, 1, x])', 'a^3 - 2*a'],
    ['x = exact(a)\ntranspose([x, 1; 0, x] * [x, 1; 0, x])', '[[a^2, 0], [2*a, a^2]]'],
    ['add(exact(1/3), 1, fraction(1, 6))', '3/2'],
    ['[exact(1/3) == fraction(1, 3), exact(a) == 1, exact(sqrt(2)) < 1.5]', '[true, false, true]'],
    ['max(exact(1/3), 0.3, 0.25)', '1/3'],
    ['norm(exact([3, 0; 0, 4]))', '5'],
    ['size(exact([1, 2, 3]))', '[1, 3]'],
    ['[isPositive(exact(-1)), isPositive(ss(-1))]', '[false, true]'],
  ])('take our values in %j', (lines, expected) => expect(run(lines)).toBe(expected))

  it('never take a condition for true', () => {
    expect(() => run('0 < exact(k) < 1')).toThrow('holds only if k > 0')
    expect(run('exact(0 < k < 1)')).toBe('0 < k < 1')
  })

  it('answer as before', () => {
    const plain = create(all)
    const outcome = (host, text) => {
      try {
        const node = host.parse(text)
        const value = node.evaluate({})
        return [host.typeOf(value), host.format(value), node.toTex()]
      } catch (error) {
        return error.name
      }
    }
    const expressions = `det([1, 2; 3, 4]); inv([2, 1; 1, 3]); 1/3; sqrt(-4); max([1, 2; 3, 0], 1); min([1, 2; 3, 0], 2); 2 s + 1 h; E; 5 gram
      zeros(2); diff([1, 4, 9]); norm([1, 2; 3, 4]); [1, 2] + 1; [1, 2] == [1, 3]; size("abc"); {a: {b: 2}}.a.b; [1, 2; 3, 4][end, 1]
      "abc"[2]; fraction(1, 3) * 3; number("2"); sum([1, 2; 3, 4], 1); add(true, "1"); sqrt({}); {a: 1}.constructor; null?.a.b
      map([1, 4], sqrt); sparse([1, 0; 0, 1]) * 2; log(8, 2); simplify("x + x"); matrix([1, 2], "dense"); isPositive([1, -1])`
    for (const text of expressions.split(/\n\s*|; (?![^[]*\])/))
      expect(outcome(math, text), text).toEqual(outcome(plain, text))
    expect(math.config()).toEqual(plain.config())
  })
})

it('refuses numbers that the host has rounded, but gives them to the floating-point path', () => {
  expect(() => run('A = [1/3, 1; 1, 3]\nrank(A)')).toThrow('looks rounded')
  expect(() => run('exact(12345678901234567891)')).toThrow('put it between quotes')
  expect(() => run('exact(1 - tanh(20))')).toThrow('mathjs would round tanh')
  expect(run('exact(1e30) == exact("10^30")')).toBe('true')
  expect(run('exact([0.3333333333333333, 1], {doubles: "nearest"})')).toBe('[1/3, 1]')
  expect(math.evaluate('eigenvalues([-0.3333333333333333, 0; 0, 1])')[0].toNumber()).toBeCloseTo(-1 / 3)
})

it('keeps assumptions through operators and indices', () => {
  expect(() => run('x = exact(k)\nsubs(x / x + 1, {k: 0})')).toThrow('assuming k != 0')
  expect(() => run('M = pw.inv([k, 0; 0, 1])\nsubs(M[2, 2], {k: 0})')).toThrow('assuming k != 0')
})

it("converts results to the host's types", () => {
  const M = exact('[1/3 123456789012345678901/7]')
  for (const converted of [math.fraction(M), math.matrix(M), math.pw.toMathjs({ M }).M]) {
    expect(math.isMatrix(converted)).toBe(true)
    expect(math.add(converted.get([0, 1]), converted.get([0, 0])).toFraction()).toBe('370370367037037036710/21')
  }
  expect(math.number(exact('1/4'))).toBe(0.25)
  expect(math.bignumber(exact('sqrt(2)')).toFixed(60)).toBe(math.sqrt(math.bignumber(2)).toFixed(60))
  expect(math.complex(exact('1/2 - i'))).toEqual(math.complex(0.5, -1))
  expect(math.evaluate('toMathjs(decimal([1/4, 2i]))').valueOf().flat()).toEqual([0.25, math.complex(0, 2)])
  expect(() => math.fraction(exact('sqrt(2)'))).toThrow('not rational')
})

it('revives what JSON.stringify wrote, and shares its values with the library', () => {
  const sys = math.evaluate('system({A: [-1, a; 0, -2], B: [0; 1]})')
  const stored = { sys, third: math.fraction(1, 3), rest: math.evaluate('[decimal(pi), disk(0, 1), exact(a > 0)]', {}) }
  const revived = JSON.parse(JSON.stringify(stored, math.replacer), math.reviver)
  expect(toJSON([revived.sys, ...revived.rest.valueOf()])).toEqual(toJSON([sys, ...stored.rest.valueOf()]))
  expect(revived.sys.A).toBeInstanceOf(Matrix)
  expect(revived.third).toEqual(stored.third)
  expect(isStable(revived.sys)).toBe(true)
})

it('writes calls and values in LaTeX', () => {
  const call = math.parse('pw.poles(system({E: E, A: alpha * A}))').toTex()
  expect(call.replace(/\s/g, '')).toBe(
    '\\operatorname{poles}\\left(\\operatorname{system}\\left(E=E,\\A=\\alpha\\cdotA\\right)\\right)',
  )
  katex.renderToString(call)
  expect(math.evaluate('toLatex(1/3)')).toBe('\\frac{1}{3}')
  expect(math.evaluate('toLatex(explain(pw.rank, [1, 2; 2, 4]))')).toContain('Given')
})

it('may be imported twice, late, or into an instance with few functions', () => {
  const late = create(all)
  late.evaluate('sum([1, 2]) + [1, 2][1]')
  late.import(pencilwork)
  late.import(pencilwork)
  late.import(pencilwork, { override: true })
  expect(run('exact([1/3, 2])[1] + 1', late)).toBe('4/3')

  const small = create({ addDependencies, fractionDependencies })
  small.import(pencilwork)
  expect(
    String(
      small.add(
        small.pw.det([
          [1, 2],
          [3, 4],
        ]),
        small.fraction(1, 2),
      ),
    ),
  ).toBe('-3/2')
})
