import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'

const folder = mkdtempSync(join(tmpdir(), 'pencilwork-'))
const sheets = [
  'examples/first.pw',
  'test/e2e/awkward.pw',
  ...readdirSync('examples/papers').map((name) => `examples/papers/${name}`),
]
let browser

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
})

afterAll(async () => {
  await browser?.close()
  rmSync(folder, { recursive: true })
})

function report(sheet, ending, ...flags) {
  const path = join(folder, basename(sheet, '.pw') + ending)
  const { status, stderr } = spawnSync(process.execPath, ['dist/cli.js', 'report', sheet, '-o', path, ...flags], {
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([0, ''])
  return path
}

function expectCleanPdf(path) {
  const { status } = spawnSync('pdflatex', ['-halt-on-error', '-interaction=batchmode', path], { cwd: folder })
  expect(readFileSync(path.replace(/tex$/, 'log'), 'latin1').match(/^(!|Overfull|Missing character).*/gm)).toBeNull()
  expect(status).toBe(0)
}

describe.each(sheets)('the report of %s', (sheet) => {
  it('compiles with pdflatex, with no overfull line', () => expectCleanPdf(report(sheet, '.tex')))

  it('opens offline, with no KaTeX error and no script', async () => {
    const url = pathToFileURL(report(sheet, '.html')).href
    const page = await browser.newPage()
    const requests = []
    page.on('request', (request) => requests.push(request.url()))
    page.on('console', (message) => requests.push(message.text()))
    await page.goto(url)
    expect(await page.locator('.katex').count()).toBeGreaterThan(5)
    expect(await page.locator('.katex-error, script, [style*="#cc0000"]').allTextContents()).toEqual([])
    expect(requests.filter((request) => !request.startsWith('data:'))).toEqual([url])
    await page.close()
  })
})

it.each([[[]], [['--detail', 'brief', '--decimals', '3']]])(
  'fits a fragment into a standard article, given %j',
  (flags) => {
    const fragments = sheets
      .slice(0, 2)
      .map((sheet) => `\\input{${basename(report(sheet, '.tex', '--fragment', ...flags))}}`)
    const path = join(folder, 'article.tex')
    writeFileSync(
      path,
      `\\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{lmodern,amsmath,amssymb,tikz}\\sloppy\\begin{document}${fragments.join('\n\n')}\\end{document}`,
    )
    expectCleanPdf(path)
  },
)
