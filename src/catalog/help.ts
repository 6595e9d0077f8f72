/** The reference, written from the declarations. */
import { fail } from '../core/errors'
import { type Declaration, signatureOf } from './declaration'
import { CATALOG, TOPICS } from './index'
import { didYouMean } from './suggest'

/** Functions of MATLAB whose work one of ours does, with other arguments or results. */
const MATLAB_NAMES = {
  transfer: ['tf', 'zpk', 'dcgain'],
  simulate: ['step', 'impulse', 'initial', 'lsim'],
  invariantZeros: ['zero'],
  charpoly: ['poly'],
  lyapunov: ['lyap', 'dlyap'],
  gramian: ['gram'],
  frequencyResponse: ['bode', 'freqresp'],
  lqr: ['dlqr', 'care', 'dare'],
  place: ['acker'],
  jordanForm: ['jordan'],
  decimal: ['vpa', 'double'],
}

export function argumentLines({ parameters, options = {} }: Declaration): string[] {
  return [
    ...parameters.map(({ name, type }) => `${name}: ${type.description}`),
    ...Object.entries(options).map(([name, type]) => `${name} = ${type.description}`),
  ]
}

function aliasesOf(declaration: Declaration): string[] {
  return [...CATALOG]
    .filter(([name, other]) => other === declaration && name !== declaration.name)
    .map(([name]) => name)
}

function declarationsOf(topic: string): Declaration[] {
  return [...new Set(Object.values(TOPICS[topic]).map(({ declaration }) => declaration))].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  )
}

function wrapped(text: string, prefix = ''): string {
  return text.replace(/(.{1,96})(?: +|$)/g, `${prefix}$1\n`).trimEnd()
}

export function declarationNamed(name: string): Declaration {
  const declaration = CATALOG.get(name)
  if (declaration) return declaration
  const [ours] = Object.entries(MATLAB_NAMES).find(([, theirs]) => theirs.includes(name)) ?? []
  return fail('name', `there is no function ${name}${ours ? `; see ${ours}` : didYouMean(name, CATALOG.keys())}`)
}

export function functionHelp(name: string): string {
  const declaration = declarationNamed(name)
  const aliases = aliasesOf(declaration).map((alias) => `Also called ${alias}.`)
  const sections = [
    signatureOf(declaration),
    wrapped([declaration.summary, ...aliases].join(' ')),
    argumentLines(declaration).join('\n').replace(/^/gm, '  '),
  ]
  return `${sections.join('\n\n')}\n\nExample:\n${declaration.example.replace(/^/gm, '  ')}`
}

export function functionList(): string {
  return Object.keys(TOPICS)
    .map(
      (topic) =>
        `${topic}\n${wrapped(
          declarationsOf(topic)
            .map(({ name }) => name)
            .join(', '),
          '  ',
        )}`,
    )
    .join('\n')
}

/** The text of docs/reference.md. */
export function referencePage(): string {
  const entry = (declaration: Declaration): string => {
    const aliases = aliasesOf(declaration).map((alias) => ` Also called \`${alias}\`.`)
    const summary = declaration.summary.replace(/`[^`]*`|[*_<[]/g, (found) => (found.length > 1 ? found : `\\${found}`))
    return `### ${declaration.name}\n\n\`${signatureOf(declaration)}\`\n\n${summary}${aliases.join('')}\n\n\`\`\`\n${declaration.example}\n\`\`\``
  }
  const introduction =
    '# Function reference\n\nThis page is generated from the catalog by `npm run docs`. In a call, `x?` may be left out, `x...` repeats, and `x =` is ' +
    'given by name.\nEvery function also takes `assume =`. `pencilwork help NAME` adds the type of each argument.'
  return `${[introduction, ...Object.keys(TOPICS).flatMap((topic) => [`## ${topic}`, ...declarationsOf(topic).map(entry)])].join('\n\n')}\n`
}
