// Writes the pages of docs/ that are generated.
import { writeFileSync } from 'node:fs'
import { referencePage } from '../../src/catalog/help'

writeFileSync('docs/reference.md', referencePage())
