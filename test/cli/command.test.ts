import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { main } from '../../src/cli/main'
import { runWorksheet } from '../../src/index'

const folder = mkdtempSync(join(tmpdir(), 'pencilwork-'))
afterAll(() => rmSync(folder, { recursive: true }))

const pencilwork = (args, input = '') =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' })
const first = readFileSync('examples/first.pw', 'utf8')

it('checks a worksheet, and shows the right value of an erratum', () => {
  const { status, stdout } = pencilwork(['check', 'examples/first.pw'])
  expect(status).toBe(0)
  expect(stdout).toMatch(/entry \(2, 1\): printed -0.281, computed -20\/711 ≈ -0.0281/)
  expect(stdout).toMatch(/4 checks hold, 1 erratum is confirmed, 0 claims fail/)
})

it.each([
  ['-6*s - 2', '-6*s + 2'],
  ['[7 2]', '[2 7]'],
  ['0.032]', '0.033]'],
  ['-0.281 ', '-0.028 '],
  ['k > 1', 'k >= 1'],
])('exits 1 if %s becomes %s', (right, spoiled) => {
  expect(first).toContain(right)
  expect(pencilwork(['check', '-'], first.replace(right, spoiled)).status).toBe(1)
})

it('prints the JSON of runWorksheet and nothing else', () => {
  const text = 'x = 1/3;\ncheck "one": x ~~ 0.33\ny = nope'
  const { status, stdout } = pencilwork(['run', '--json', '-e', text])
  expect([status, JSON.parse(stdout)]).toEqual([2, runWorksheet(text)])
  expect(JSON.parse(stdout).results[1]).toMatchObject({
    line: 2,
    kind: 'check',
    label: 'one',
    verdict: 'rounded',
    ok: true,
  })
})

it.each([
  [['run', '-e', 'x = [1 2]*[3 4]'], /<text>:1:5: error: a 1 by 2 matrix cannot be multiplied/],
  [['check', 'absent.pw'], /cannot read absent.pw/],
  [['help', 'rnak'], /did you mean rank/],
  [['frobnicate'], /unknown command/],
])('exits 2 for %j', (args, message) => {
  const { status, stderr } = pencilwork(args)
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
  expect(stderr).not.toMatch(/\n\s+at /)
})

it('gives help with an example', () => {
  expect(pencilwork(['help', 'shuffle']).stdout).toMatch(/^shuffle\(E.*Example:/s)
})

it('writes a report with the row operations, and none after an error', () => {
  const path = join(folder, 'first.tex')
  expect(pencilwork(['report', '-e', 'x = nope', '-o', path]).status).toBe(2)
  expect(existsSync(path)).toBe(false)
  expect(pencilwork(['report', 'examples/first.pw', '-o', path]).status).toBe(0)
  const [, weierstrass, shuffle] = readFileSync(path, 'utf8').split('Derivation}')
  for (const part of [weierstrass, shuffle]) expect(part).toMatch(/L\[2 ?\+ ?1 \\times/)
})

it('uses colour only on a terminal', () => {
  const printed = (colour) => {
    let text = ''
    main(['check', '-e', 'check 1 == 2'], {
      out: (part) => (text += part),
      error: () => {},
      colour: { out: colour, error: colour },
    })
    return text
  }
  expect(
    [printed(true), printed(false), pencilwork(['check', '-e', 'check 1 == 2']).stdout].map((text) =>
      text.includes('\u001b['),
    ),
  ).toEqual([true, false, false])
})
