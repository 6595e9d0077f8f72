import { readdirSync, readFileSync } from 'node:fs'
import { it } from 'vitest'
import { expectClaims } from '../support/worksheet'

const pages = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
)
const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
      ([, text], k) => [page, k + 1, text],
    ),
  )

it.each(blocks('pw'))('%s: worksheet %i holds', (page, number, text) => {
  expectClaims(text)
})

it.each(readdirSync('examples', { recursive: true }).filter((name) => /^(?!papers|playground).*\.pw$/.test(name)))(
  'examples/%s holds',
  (name) => {
    expectClaims(readFileSync(`examples/${name}`, 'utf8'))
  },
)
