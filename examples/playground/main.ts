/** The page: an editor on one side, and the results of its text on the other. */
import { REPORT_STYLES } from '../../src/render/document/write-html'
import { Editor } from './editor'
import type { Problem, ShownEntry, WorkerMessage } from './messages'
import { Runner } from './runner'
import './style.css'

/** The example worksheets, which the build puts in. */
declare const SHEETS: readonly { readonly title: string; readonly text: string }[]

const STORAGE_KEY = 'pencilwork-sheet'

const TYPING_PAUSE = 350

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T
const [results, status] = [element('results'), element('status')]
const [stopButton, copyButton] = [element<HTMLButtonElement>('stop'), element<HTMLButtonElement>('copy')]
const menu = element<HTMLSelectElement>('sheets')

let problems: Problem[] = []
let entriesShown = 0
let latex = ''
let timer: number | undefined

/** A browser may deny storage, and then the sheet lasts only as long as the page. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(localStorage)
  } catch {
    return undefined
  }
}

function setState(state: 'running' | 'stopped' | 'holds' | 'fails', text: string): void {
  status.className = state
  status.textContent = text
  stopButton.disabled = state !== 'running'
  copyButton.disabled = state === 'running' || state === 'stopped'
  results.classList.toggle('stale', state === 'running')
  if (state === 'running') return
  while (results.children.length > entriesShown) results.lastElementChild!.remove()
  editor.mark(problems)
}

async function copy(text: string, button: HTMLElement): Promise<void> {
  const label = (button.dataset.label ??= button.textContent)
  try {
    await navigator.clipboard.writeText(text)
    button.textContent = 'Copied'
  } catch {
    button.textContent = 'Copying was denied'
  }
  setTimeout(() => (button.textContent = label), 1200)
}

function button(label: string, action: (button: HTMLElement) => unknown): HTMLElement {
  const made = Object.assign(document.createElement('button'), { textContent: label })
  made.addEventListener('click', () => action(made))
  return made
}

/** An entry takes the place of the earlier run's, so that the page does not jump while typing. */
function showEntry({ line, kind, html, latex, problem }: ShownEntry): void {
  if (problem) problems.push(problem)
  if (!html) return
  const section = Object.assign(document.createElement('section'), { className: kind, innerHTML: html })
  const actions = section.appendChild(document.createElement('nav'))
  actions.append(
    button(`line ${line}`, () => editor.goTo(line)),
    button('LaTeX', (pressed) => copy(latex, pressed)),
  )
  const earlier = results.children.item(entriesShown++)
  if (earlier) earlier.replaceWith(section)
  else results.append(section)
}

function receive(message: WorkerMessage): void {
  if (message.type === 'catalog') editor.catalog = message.functions
  else if (message.type === 'entry') {
    if (message.replacesLast) entriesShown--
    showEntry(message.entry)
  } else {
    latex = message.latex
    setState(message.holds ? 'holds' : 'fails', message.summary)
  }
}

function run(): void {
  clearTimeout(timer)
  problems = []
  entriesShown = 0
  setState('running', 'Computing…')
  runner.run(editor.text)
}

function stop(): void {
  clearTimeout(timer)
  runner.stop()
  setState('stopped', 'Stopped')
}

function changed(): void {
  withStorage((storage) => storage.setItem(STORAGE_KEY, editor.text))
  runner.stop()
  setState('running', 'Computing…')
  clearTimeout(timer)
  timer = window.setTimeout(run, TYPING_PAUSE)
}

const runner = new Runner(receive, (reason) => setState('stopped', `Stopped: ${reason}`))
const saved = withStorage((storage) => storage.getItem(STORAGE_KEY))
const editor = new Editor(element('editor'), saved ?? SHEETS[0].text, { changed, run })

document.head.append(Object.assign(document.createElement('style'), { textContent: REPORT_STYLES }))
menu.append(...SHEETS.map(({ title }) => new Option(title)))
menu.addEventListener('change', () => {
  if (menu.selectedIndex === 0) return
  editor.text = SHEETS[menu.selectedIndex - 1].text
  menu.selectedIndex = 0
  results.scrollTop = 0
  run()
})
element('run').addEventListener('click', run)
stopButton.addEventListener('click', stop)
copyButton.addEventListener('click', () => copy(latex, copyButton))
run()
