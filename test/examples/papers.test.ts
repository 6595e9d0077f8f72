import { readdirSync, readFileSync } from 'node:fs'
import { it } from 'vitest'
import { expectClaims } from '../support/worksheet'

it.each(readdirSync('examples/papers'))('%s holds as stated', (name) => {
  expectClaims(readFileSync(`examples/papers/${name}`, 'utf8'))
})
