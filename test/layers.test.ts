import { ESLint } from 'eslint'
import tseslint from 'typescript-eslint'
import { expect, it } from 'vitest'

const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked })

it.each([
  ['linalg', '../pencil/wong', 1],
  ['pencil', '../linalg/matrix', 0],
  ['catalog', 'node:fs', 1],
  ['cli', 'node:fs', 0],
  ['plugin', 'mathjs', 1],
])('judges an import into %s/ of %s', async (layer, source, faults) => {
  const [{ messages }] = await eslint.lintText(`export * from '${source}'\n`, { filePath: `src/${layer}/probe.ts` })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(new Array(faults).fill('no-restricted-imports'))
})
