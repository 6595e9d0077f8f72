import { spawnSync } from 'node:child_process'
import type { Comparison } from './harness'

const GROUP = (k: number): string => `## Part ${k}
A${k} = [${k} 1/3; -2 0.5];
B${k} = \\begin{bmatrix} 1 & \\frac{1}{${k + 1}} \\\\ 0 & 2 \\end{bmatrix} A_{${k}}
check "(${k})": det(B${k}) == 2*det(A${k})
check inv(A${k})*A${k} ~~ [1.0 0; 0 1]`

const PRINT_CPU_TIME =
  'data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))'

/** The least CPU time of the built command under a heap of 1 GB. */
function commandTime(statements: number): number {
  const input = Array.from({ length: statements / 5 }, (_, k) => GROUP(k)).join('\n')
  const args = ['--max-old-space-size=1024', '--import', PRINT_CPU_TIME, 'dist/cli.js', 'run', '-']
  const times = [1, 2, 3].map(() => {
    const { status, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 1 << 30 })
    if (status !== 0) throw new Error(`the command failed; is it built? ${stderr.slice(0, 300)}`)
    const { user, system } = JSON.parse(stderr)
    return (user + system) / 1000
  })
  return Math.min(...times)
}

export default function* (): Generator<Comparison> {
  const [empty, short, long] = [0, 1000, 10_000].map(commandTime)
  yield {
    work: 'a worksheet of 10,000 statements, under a heap of 1 GB',
    peer: 'one of 1,000',
    milliseconds: long - empty,
    peerMilliseconds: short - empty,
    target: 12,
    note: `both without the ${Math.round(empty)} ms of starting`,
  }
}
