// Writes the pages of docs/ that are generated.
import { writeFileSync } from 'node:fs'
import { referencePage } from '../../src/catalog/help'
import { entriesOf, PAPERS, papersPage } from './papers-page'

writeFileSync('docs/reference.md', referencePage())
writeFileSync('docs/papers.md', papersPage(PAPERS.map((name) => [name, entriesOf(name)])))
