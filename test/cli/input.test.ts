import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { linkSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { main } from '../../src/cli/main'

const folder = mkdtempSync(join(tmpdir(), 'pencilwork-'))
afterAll(() => rmSync(folder, { recursive: true }))

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

function pencilwork(...args: string[]) {
  let text = ''
  const status = main(args, { out: (part) => (text += part), error: (part) => (text += part) })
  return { status, text }
}

const SHEET = '# Größe\nA = [1\t–2\n3 4]\ncheck “größer”: det(A) == 10'
const utf16 = (text) => Buffer.from(text, 'utf16le')
const ENDLESS = 'x = 1/3\ny = det((diag(1:400) + ones(400))^3000)\nw = 2'

it.each([
  ['a byte-order mark', `\ufeff${SHEET}\n`],
  ['CRLF', SHEET.replaceAll('\n', '\r\n')],
  ['CR', SHEET.replaceAll('\n', '\r')],
  ['UTF-16', utf16(`\ufeff${SHEET}`)],
  ['big-endian UTF-16', utf16(`\ufeff${SHEET}`).swap16()],
  ['UTF-16 without a mark', utf16(SHEET)],
  ['Windows-1252', Buffer.from(SHEET.replace('–', '\x96').replace('“', '\x93').replace('”', '\x94'), 'latin1')],
])('reads a worksheet saved with %s', (_, content) => {
  expect(pencilwork('check', saved('sheet.pw', content))).toEqual({
    status: 0,
    text: expect.stringMatching(/:4 +größer: exact/),
  })
})

it('refuses a sign that depends on the code page, a binary file and a file past the limit', () => {
  expect(pencilwork('run', saved('page.pw', Buffer.from('x = 1\ny = x\xb3', 'latin1'))).text).toMatch(
    /page.pw:2: .*code page/,
  )
  expect(pencilwork('run', 'test/formats/files/v6.mat').text).toMatch(/not a text file/)
  truncateSync(saved('large.pw', ''), 60_000_000)
  expect(pencilwork('run', join(folder, 'large.pw')).text).toMatch(/large.pw: .*limit of 50000000 bytes/)
})

it('loads beside the worksheet, and never writes over what it read', () => {
  const [data, sheet] = [saved('data.md', '1,2'), saved('loads.pw', 'check load("data.md") == [1 2]')]
  linkSync(sheet, join(folder, 'alias.md'))
  expect(pencilwork('check', sheet).status).toBe(0)
  for (const output of [data, join(folder, 'alias.md')])
    expect(pencilwork('report', sheet, '-o', output)).toEqual({
      status: 2,
      text: expect.stringMatching(/worksheet itself/),
    })
  expect(readFileSync(data, 'utf8')).toBe('1,2')
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([])
})

it('stops at --timeout, and keeps the results so far', { timeout: 60_000 }, () => {
  const { status, stdout } = spawnSync(process.execPath, [
    'dist/cli.js',
    'run',
    '--json',
    '--timeout',
    '1',
    '-e',
    ENDLESS,
  ])
  expect([status, JSON.parse(String(stdout)).results]).toMatchObject([
    2,
    [{ value: { text: '1/3' } }, { line: 2, name: 'y', error: expect.stringMatching(/timeout of 1 s/) }],
  ])
})

it.skipIf(process.platform === 'win32')(
  'stops at Ctrl-C, and still gives the summary',
  { timeout: 60_000 },
  async () => {
    const child = spawn(process.execPath, ['dist/cli.js', 'check', '-e', `check 1 == 1\n${ENDLESS}`])
    let text = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (part) => (text += part))
    await once(child.stdout, 'data')
    setTimeout(() => child.kill('SIGINT'), 200)
    expect((await once(child, 'close'))[0]).toBe(130)
    expect(text).toMatch(/stopped by Ctrl-C/)
    expect(text).toMatch(/1 check holds.*1 error/)
  },
)
