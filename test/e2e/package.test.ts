import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import ts from 'typescript'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { devDependencies } from '../../package.json'
import { bundle } from '../support/bundle'

const folder = mkdtempSync(join(tmpdir(), 'pencilwork-'))
const tool = (name) => resolve('node_modules/.bin', name)

/** What the command prints. It fails with that output if the exit code is not 0. */
async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...process.env, NO_COLOR: '1' } })).stdout
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error })
  }
}

async function pack() {
  await run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  )
}

/** The working files as a repository of their own, so that uncommitted changes are tested too. */
async function commit() {
  const repository = join(folder, 'repository')
  cpSync('.', repository, {
    recursive: true,
    filter: (path) => !/^(\.git|node_modules|dist)$/.test(relative('.', path)),
  })
  const git = (...args) =>
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      ...args,
    )
  await git('init')
  await git('add', '.')
  await git('commit', '-m', 'Test')
  return `git+${pathToFileURL(repository)}`
}

async function install(name, source) {
  const project = join(folder, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  cpSync('examples/hosts', project, { recursive: true })
  cpSync('test/e2e/types.mts', join(project, 'types.mts'))
  const hosts = ['mathjs', 'nerdamer', 'nerdamer-prime'].map((host) => `${host}@${devDependencies[host]}`)
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...hosts)
  return project
}

const projects = {}
let tarball

beforeAll(async () => {
  // The install from git has to build, so the other tests run meanwhile.
  projects['a git URL'] = commit().then((url) => install('from-git', url))
  projects['a git URL'].catch(() => {})
  tarball = await pack()
  projects['npm pack'] = install('from-pack', tarball)
  await projects['npm pack']
})

afterAll(async () => {
  await Promise.allSettled(Object.values(projects))
  rmSync(folder, { recursive: true })
})

describe('the packed files', () => {
  it('satisfy publint', async () => expect(await run('.', tool('publint'), '--strict', tarball)).toContain('All good'))

  it('satisfy are-the-types-wrong', async () =>
    expect(await run('.', tool('attw'), '--no-definitely-typed', tarball)).toContain('No problems found'))

  it('give an editor the summary of a function', async () => {
    const file = join(await projects['npm pack'], 'hover.mts')
    const text = "import { drazin, eig } from 'pencilwork'"
    writeFileSync(file, text)
    const editor = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, noLib: true, types: [] }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFileSync(path, 'utf8')),
    })
    const hover = (name) =>
      ts.displayPartsToString(editor.getQuickInfoAtPosition(file, text.indexOf(name)).documentation)
    expect(hover('drazin')).toMatch(/Drazin inverse[^]*`drazin\(M/)
    expect(hover('eig')).toContain('`eigenvalues(')
  })

  it('do nothing on import, and leave unused functions out of a bundle', async () => {
    const project = await projects['npm pack']
    // Outside the package its "sideEffects" flag does not apply, so the bundler has to judge the code itself.
    cpSync(join(project, 'node_modules/pencilwork/dist'), join(project, 'copy'), { recursive: true })
    const imports = ['index', 'mathjs', 'nerdamer'].map((name) => `import './copy/${name}.js'`).join('\n')
    expect(bundle(imports, project)).toHaveLength(bundle("import 'fraction.js'", project).length)
    const small = bundle("import { rank } from 'pencilwork'; console.log(rank('[1/3 a; 1 3*a]'))", project)
    expect(small).not.toMatch(/minimumEnergy|weierstrassForm|Riccati/)
    expect(small.length).toBeLessThan(bundle("export * from 'pencilwork'", project).length / 2)
    writeFileSync(join(project, 'bundled.mjs'), small)
    expect(await run(project, 'node', 'bundled.mjs')).toBe('1\n')
  })
})

describe.each(['npm pack', 'a git URL'])('installed from %s', (source) => {
  const there = async (command, ...args) => run(await projects[source], command, ...args)

  it('runs the command', async () => {
    const command = 'node_modules/.bin/pencilwork'
    expect(await there(command, 'check', resolve('examples/first.pw'))).toContain('0 claims fail')
    expect(await there(command, 'report', '--format', 'html', '-e', 'inv([1 2; 3 4])')).toContain('class="katex"')
  })

  it('serves require without loading a host or setting a global, and shares its values with the mathjs plugin', async () => {
    const script = `
      const globals = Object.keys(globalThis).length
      const { exact, rank } = require('pencilwork')
      const { pencilwork } = require('pencilwork/mathjs')
      console.log(Object.keys(require.cache).filter((path) => /node_modules.(mathjs|nerdamer|katex)/.test(path)), Object.keys(globalThis).length - globals)
      const { all, create } = require('mathjs')
      const math = create(all, { number: 'Fraction' })
      math.import(pencilwork)
      console.log(rank(math.evaluate('M - [0, 0; 0, 1/3]', { M: exact('[1/3 1; 1 10/3]') })))`
    expect(await there('node', '-e', script)).toBe('[] 0\n1\n')
  })

  it('runs the example for mathjs', async () => {
    const lines = (await there('node', 'mathjs.mjs')).trim().split('\n')
    expect(lines.slice(0, 4).map((line) => line.split(' = ')[1])).toEqual([
      '1',
      'k > 1/2',
      '2*s + 2*k - 1',
      '[[3/5, -1/5], [-1/5, 2/5]]',
    ])
    expect(lines[4]).toContain('frac')
  })

  it('runs the example for nerdamer', async () => {
    expect(await there('node', 'nerdamer.cjs')).toBe('rank 1\ninverse [1/x, -1/(2*x); 0, 1/2]\nderivative -x^(-2)\n')
  })

  it('compiles and runs strict TypeScript', async () => {
    const settings = '--strict --module nodenext --target es2022 --outDir out'.split(' ')
    await there(tool('tsc'), ...settings, 'typescript.mts', 'types.mts')
    expect((await there('node', 'out/typescript.mjs')).trim().split('\n')).toEqual([
      'stable when k > 1/2',
      'placed with a 1 by 2 gain',
      'the derivation is LaTeX: true',
      '{"type":"exact","text":"a^2 - 1"} is a^2 - 1',
      'a 12 by 12 determinant of symbols: timeout',
    ])
  })
})
