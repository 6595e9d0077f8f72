import { expect, it } from 'vitest'
import { reportText } from '../../src/cli/report'
import * as pw from '../../src/index'
import { applyOperations } from '../../src/linalg/elementary'
import { Tableau } from '../../src/linalg/tableau'
import { stepsAt } from '../../src/render/detail'
import { runStatements } from '../../src/worksheet/session'
import { forAll } from '../support/for-all'
import { regularPlants } from '../support/matrices'
import { errorOf } from '../support/worksheet'

const report = (text, flags = {}) => reportText([...runStatements(text)], 'a_b%<i>.pw', flags)

it('reaches each recorded array by the recorded operations, in brief and in full', () => {
  let replayed = 0
  forAll(
    [regularPlants({ finite: 2, index: 2 })],
    ({ E, A, B, P }) => {
      const pencil = E.scale(pw.exact('s')).subtract(A)
      const calls = [
        [pw.rref, E],
        [pw.rank, E],
        [pw.det, A],
        [pw.nullspace, E],
        [pw.inv, P],
        [pw.linsolve, P, B],
        [pw.smithForm, pencil],
        [pw.weierstrassForm, E, A],
        [pw.shuffle, E, A, B],
        [pw.semiExplicitForm, E, A],
      ]
      for (const [operation, ...args] of calls) {
        const { steps } = pw.explain(operation, ...args)
        for (const detail of ['full', 'brief'].slice(0, steps.length > 100 ? 0 : 2)) {
          const arrays = stepsAt(steps, detail)
            .flatMap(({ values }) => values.map(({ value }) => value))
            .filter((value) => value instanceof Tableau)
          arrays.forEach(({ operations, matrix }, k) => {
            if (operations.length > 0)
              expect(String(applyOperations(arrays[k - 1].matrix, operations))).toBe(String(matrix))
            replayed += operations.length
          })
        }
      }
    },
    12,
  )
  expect(replayed).toBeGreaterThan(500)
})

it("uses the worksheet's names, unless they would clash", () => {
  expect(report('F2 = [1 2; 3 4];\nexplain inv(F2)')).toContain('$[F_{2} \\mid I]$')
  expect(report('G = [1 2; 2 4];\nexplain pinv(G)')).toContain('M = G = ')
})

it('has a shorter brief level', () => {
  const [brief, full] = ['brief', 'full'].map(
    (detail) => pw.toLatex(pw.explain(pw.inv, '[1 2 0; 3 4 1; 0 1 5]'), { detail }).split('\\item').length,
  )
  expect(brief).toBeLessThan(full)
})

it('opens with the summary, and boxes the entries that differ', () => {
  const latex = report('x = 1\nerratum "(7)": [1/3 2] ~~ [0.33 2.01]', { fragment: true })
  expect(latex).toMatch(/^\\textbf\{Summary.\} 0 checks hold, 1 erratum/)
  expect(latex).toMatch(/printed\} = .*0\.33 & \\boxed\{2\.01\}.*computed.*0\.333 & \\boxed\{2\}/)
})

it('says what it leaves out', () => {
  expect(report('eye(50)')).toContain('The matrix is 50 by 50')
  expect(report('1/3^500')).toContain('shown rounded')
})

it("keeps a user's words as text in every format", () => {
  const words = '5% a_b \\input{x} <script> Łódź $\\input{y}$ [l](u) *e*'
  const sheet = `## ${words}\n> ${words}\ncheck "${words}": "${words}" == "${words}"`
  const [latex, markdown, html] = ['tex', 'md', 'html'].map((format) => report(sheet, { format }))
  expect(latex).not.toMatch(/\\input|<script|[^\\]%./)
  expect(latex).toContain('5\\% a\\_b \\textbackslash{}input\\{x\\} \\textless{}script\\textgreater{} Łódź')
  expect(markdown).toContain('5% a\\_b \\\\input\\{x\\} &lt;script&gt; Łódź \\$\\\\input\\{y\\}\\$ \\[l\\](u) \\*e\\*')
  expect([markdown, html, report('1', { format: 'html' })].filter((text) => /<script|<i>/.test(text))).toEqual([])
})

const figureOf = (text) => [...runStatements(text)].at(-1).figure

it('plots responses at their true values, with bounds', () => {
  const [state, input] = figureOf('r = simulate(ss(-1, 1), x0 = 0, u = 1)\nplot r, to = 2, upper = 3')
  for (const [t, x] of state.series[0].points) expect(x).toBeCloseTo(1 - Math.exp(-t), 6)
  expect(input.series.at(-1)).toMatchObject({
    label: 'bound',
    points: [
      [0, 3],
      [2, 3],
    ],
  })
  expect(figureOf('plot simulate(ss(1/2, 0, 1, 0, 1), x0 = 4, steps = 2)')[0].series[0].points).toEqual([
    [0, 4],
    [1, 2],
    [2, 1],
  ])
})

it('plots poles with their region, and frequency responses', () => {
  const [{ series }] = figureOf('plot poles(ss([0 1; -1/4 0], [], [], [], 1))')
  expect(series[0].points.flat()).toEqual([0, -0.5, 0, 0.5].map((x) => expect.closeTo(x, 7)))
  for (const point of series[1].points) expect(Math.hypot(...point)).toBeCloseTo(1, 7)
  const [gain, phase] = figureOf('plot frequencyResponse(realize(1/(s + 1)^3))')
  for (const [w, decibels] of gain.series[0].points) expect(decibels).toBeCloseTo(-30 * Math.log10(1 + w * w), 5)
  for (const [w, degrees] of phase.series[0].points) expect(degrees).toBeCloseTo((-540 * Math.atan(w)) / Math.PI, 5)
  expect(['symbols k\nplot k*t', 'plot "x"', 'plot t, til = 2'].map(errorOf)).toEqual(
    [/k has no value/, /plot takes/, /no option til/].map((message) => expect.stringMatching(message)),
  )
})
