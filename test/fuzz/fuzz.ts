/** Seeded inputs for the grammars and the file readers: good samples, spliced and damaged. */
import { readFileSync } from 'node:fs'
import { elementary, exact, fromEquations, load, PencilworkError } from '../../src/index'
import { withTimeBudget } from '../../src/core/time-budget'
import { runStatements } from '../../src/worksheet/session'

const EXPRESSIONS = String.raw`[1 -2; 1/3 0.25]'
{[1 2], "a", true}[1][end, :]
-(a + 2i)^2 .* [1:2:5] \ 3
1/3 < k <= 1 or not k != 2
[1.167 -0.067] ~~ [7/6, -1/15] decimals 3
[α² −1.5×10⁻³ ½; π x₁ 1e-3]
[0,5 1,2 ... remark
\frac{1}{3}\begin{bmatrix} 1 & \alpha \\[2pt] 0{,}5 & \sqrt[3]{2} \\ \end{bmatrix}^{-1}
\left[\begin{array}{c|c} \bar{A}_1 & 0 \\ \hline \phantom{-}I_2 & 0_{2 \times 1} \end{array}\right]^\top
$\text{diag}[1 \quad -2 \; 3] \cdot e^{-t} \left|\tfrac42\right| \le \sin(2t)$
\begin{gathered} \dot{x} \\ \begin{aligned} A &= 1 \\ B &= \{2, \text{“a”}\} \end{aligned} \end{gathered}`.split('\n')

const WORKSHEETS = [
  ...EXPRESSIONS.map((text) => `symbols a, k, alpha\nX = ${text}\ncheck "one": X == X`),
  '## Title\n> Prose $x$\nassume k > 0 % why\nexplain inv([k 1; 0 1]);\nerratum “(2)”: det(ss(k).A) ≈ 0.5 within 1e-3',
  'A =\n 1.0e+03 *\n Columns 1 through 2\n 1.5 -2\n Column 3\n 1 + 2i\nr = rref(A)\nr.constructor\nsubs(A, toString = 1)',
]

const EQUATIONS = ["m x'' + 2x' = u(t); y = dx/dt", 'x(k+1) = x[k-1]/2 + w(k)\n0 = w(k) - u(k+1)']

const TABLES = [
  'Title\n"a";"b"\n0,5;-1.250,0\n\n1/2;1e3\n',
  ',0,1\r\n0,1+2i,"3"\r\n1,.5,0.10000000000000001\r\n',
  '%%MatrixMarket matrix coordinate complex hermitian\n% c\n2 2 2\n1 1 1 0\n2 1 0.5 -1\n',
  '%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n',
  '{"type":"system","A":{"type":"matrix","size":[1,2],"rows":[["k",{"type":"approx","value":"1.5","error":"1e-9"}]]},"E":[1]}',
  '[{"type":"condition","text":"k > 0"},{"r":{"type":"region","text":"disk(0, 1)"}},{"type":"delaySystem","A":[1,2]}]',
]

const PIECES =
  String.raw`[ ] ( ) { } $ \ \\ & , ; : ' " ^ _ . ... - * / = == ~~ # % > 0 1 9 e 1e9 i inf end NaN null true T \left \right
  \begin{bmatrix} \end{bmatrix} \frac \quad \bar \det {,} ² α – “ __proto__ constructor prototype valueOf "__proto__": "type":`
    .split(/\s+/)
    .concat(' ', '\t', '\n', '\r', '\0', '\u00a0', '\ud835', '𝛼')

/** Mulberry32: whole numbers below a bound. */
function randomSource(seed: number): (bound: number) => number {
  return (bound) => {
    let mixed = Math.imul((seed = (seed + 0x6d2b79f5) | 0) ^ (seed >>> 15), seed | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound
  }
}

function oneVariableEach(matFile: Buffer): Buffer[] {
  const files = []
  for (let start = 128, end; start < matFile.length; start = end) {
    end = start + 8 + matFile.readUInt32LE(start + 4)
    files.push(Buffer.concat([matFile.subarray(0, 128), matFile.subarray(start, end)]))
  }
  return files
}

export interface Findings {
  values: number
  refusals: number
  /** Inputs that gave anything else. */
  faults: string[]
  slowest: { milliseconds: number; input: string }
}

export function fuzz(count: number, seed: number): Findings {
  const random = randomSource(seed)
  const pick = <T>(items: readonly T[]): T => items[random(items.length)]
  const file = (name: string) => readFileSync(`test/formats/files/${name}`)
  const matFiles = ['v6.mat', 'v6.mat', 'v7.mat'].flatMap((name) => oneVariableEach(file(name)))
  const octaveFiles = String(file('octave.txt')).split(/^(?=# name: (?!<|inner|type|[AB]\n))/m)

  const damagedText = (samples: readonly string[]): string => {
    let text = pick(samples)
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const [place, other] = [random(text.length + 1), pick(samples)]
      const from = random(other.length)
      const inserted = pick(['', pick(PIECES), pick(PIECES), other.slice(from, from + random(20))])
      text = text.slice(0, place) + inserted + text.slice(place + pick([0, 1, 1, random(12)]))
    }
    return text
  }
  const damagedBytes = (sample: Uint8Array, from = 0): Uint8Array => {
    const bytes = Uint8Array.from(random(8) === 0 ? sample.subarray(0, random(sample.length)) : sample)
    for (let edits = 1 + random(3); edits > 0; edits--)
      bytes[from + random(sample.length - from)] = pick([0, 255, random(20), random(256)])
    return bytes
  }
  const runSheet = (text: string): void => {
    const failures = [...runStatements(text)].flatMap(({ failure }) => failure ?? [])
    const failure = failures.find(({ code }) => code === 'internal') ?? failures[0]
    if (failure) throw new PencilworkError(failure.code, failure.message)
  }
  const loading = (content) => load('data', { content, doubles: pick([undefined, 'nearest', 'binary']) })
  const targets = [
    [() => damagedText(WORKSHEETS), runSheet],
    [() => damagedText(WORKSHEETS), runSheet],
    [() => damagedText(EXPRESSIONS), exact],
    [() => damagedText(['L[2+1*(-s)], R[1,2]; L[1×(1/2)]']), (text) => elementary('[1 2; 3 4]', text)],
    [() => damagedText(EQUATIONS), fromEquations],
    [() => damagedText(TABLES), loading],
    [() => damagedBytes(Buffer.from(pick(TABLES), pick(['utf8', 'utf16le']))), loading],
    [() => damagedText(octaveFiles), loading],
    [() => damagedBytes(pick(matFiles), 124), loading],
  ]

  const findings: Findings = { values: 0, refusals: 0, faults: [], slowest: { milliseconds: 0, input: '' } }
  for (let k = 0; k < count; k++) {
    const [generate, read] = targets[k % targets.length]
    const input = generate()
    const shown = () => (typeof input === 'string' ? JSON.stringify(input) : Buffer.from(input).toString('base64'))
    const start = performance.now()
    try {
      // Damage can turn a sample into a long but proper computation.
      withTimeBudget({ timeout: 2000 }, () => read(input))
      findings.values++
    } catch (error) {
      if (error instanceof PencilworkError && error.code !== 'internal') findings.refusals++
      else findings.faults.push(`${String(error)} for ${shown()}`)
    }
    const milliseconds = performance.now() - start
    if (milliseconds > findings.slowest.milliseconds) findings.slowest = { milliseconds, input: shown() }
  }
  return findings
}
