import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'

const BUILD = ['--import', 'tsx', 'examples/playground/build.ts']
const faults = []
let server, browser, page

beforeAll(async () => {
  server = spawn(process.execPath, [...BUILD, '--serve'], { stdio: ['ignore', 'pipe', 'inherit'] })
  const [address] = /http\S+/.exec(await once(server.stdout, 'data'))
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
  page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] })
  page.setDefaultTimeout(120_000)
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
  page.on('request', (request) => request.url().startsWith(address) || faults.push(request.url()))
  await page.goto(address)
})

afterEach(() => expect(faults.splice(0)).toEqual([]))

afterAll(async () => {
  await browser?.close()
  server?.kill()
})

const outcome = () => page.locator('#status.holds, #status.fails').textContent()

async function enter(text) {
  await page.click('.cm-content')
  await page.keyboard.press('ControlOrMeta+A')
  await page.keyboard.insertText(text)
}

it('opens on a worksheet that holds, with its prose in paragraphs', async () => {
  expect(await outcome()).toContain('0 claims fail')
  expect(await page.locator('#results .prose').count()).toBe(1)
  expect(await page.locator('#results ol li').count()).toBeGreaterThan(5)
})

it('follows an edit, draws a figure, and marks a failed check and an error in place', async () => {
  await enter('A = [0 1; -2 -3]\ncheck det(A) == -2\nrank(B)\nplot simulate(ss(A), x0 = [1; 0])')
  expect(await outcome()).toMatch(/1 claim fails, 1 error$/)
  expect((await page.locator('.cm-lintRange-warning').allTextContents()).join('')).toBe('check det(A) == -2')
  expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['B'])
  expect(await page.locator('#results figure svg').count()).toBe(1)
})

it('completes names and named arguments from the catalog', async () => {
  await enter('')
  for (const [typed, offered] of [
    ['weier', 'weierstrassForm'],
    ['([1], [2], jor', 'jordan ='],
  ]) {
    await page.keyboard.type(typed)
    await page.locator('.cm-tooltip-autocomplete li', { hasText: offered }).first().click()
  }
  expect(await page.locator('.cm-content').textContent()).toBe('weierstrassForm([1], [2], jordan = ')
})

it('stops a long run, keeps what was done, and works again', async () => {
  const names = Array.from({ length: 12 }, (_, i) => Array.from({ length: 12 }, (_, j) => `a${i}_${j}`))
  await enter(`check "early": 1 < 2\nsymbols ${names.flat().join(', ')}\ndet([${names.join('; ')}])`)
  await page.locator('#results', { hasText: 'early' }).waitFor()
  await page.click('#stop')
  expect(await page.locator('#status').textContent()).toBe('Stopped')
  expect(await page.locator('#results section').count()).toBe(1)
  await enter('check 0.1 + 0.2 == 0.3')
  expect(await outcome()).toContain('1 check holds')
})

it('keeps the sheet across a reload, shows markup as text, and copies LaTeX', async () => {
  await enter('> <img src=x>\nM = inv([1 2; 3 4])')
  await page.reload()
  await outcome()
  expect(await page.locator('#results .prose p').textContent()).toBe('<img src=x>')
  await page.click('#copy')
  await page.getByText('Copied').waitFor()
  expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(/^\\documentclass[^]*bmatrix/)
})

it('offers every paper', async () => {
  const papers = readdirSync('examples/papers').filter((name) => name.endsWith('.pw'))
  expect(await page.locator('#sheets option').count()).toBe(papers.length + 2)
  await page.selectOption('#sheets', { label: 'Nguyen 1998: An optimal regulator with its poles in a disk' })
  expect(await outcome()).toMatch(/0 claims fail$/)
  expect(await page.locator('#results h1').first().textContent()).toContain('poles in a disk')
})

it('builds as static files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pencilwork-'))
  expect(spawnSync(process.execPath, [...BUILD, folder]).status).toBe(0)
  expect(readdirSync(folder).sort()).toEqual(['fonts', 'index.html', 'main.css', 'main.js', 'worker.js'])
  rmSync(folder, { recursive: true })
})

it('runs the script build with the browser build of mathjs', async () => {
  const plain = await browser.newPage()
  await plain.goto(pathToFileURL(resolve('examples/hosts/browser.html')).href)
  expect(await plain.locator('#output').textContent()).toBe('stable when k > 1/6')
})
