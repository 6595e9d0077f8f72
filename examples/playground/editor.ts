import { acceptCompletion, autocompletion } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { completions, worksheetLanguage } from './language'
import type { FunctionHelp, Problem } from './messages'

export class Editor {
  catalog: readonly FunctionHelp[] = []
  private readonly view: EditorView

  constructor(parent: Element, text: string, actions: { changed(): void; run(): void }) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        worksheetLanguage,
        autocompletion({ override: [completions(() => this.catalog)] }),
        keymap.of([
          { key: 'Mod-Enter', run: () => (actions.run(), true) },
          { key: 'Tab', run: acceptCompletion },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Worksheet' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && actions.changed()),
      ],
    })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** Undo brings the earlier text back. */
  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert }
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true })
  }

  goTo(line: number): void {
    const { doc } = this.view.state
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from }, scrollIntoView: true })
    this.view.focus()
  }

  mark(problems: readonly Problem[]): void {
    const { state } = this.view
    const diagnostics = problems.map(({ line, column = 1, length = Infinity, severity, message }): Diagnostic => {
      const { from, to } = state.doc.line(Math.min(line, state.doc.lines))
      const start = Math.min(to, from + column - 1)
      return { from: start, to: Math.min(to, start + length), severity, message }
    })
    this.view.dispatch(setDiagnostics(state, diagnostics))
  }
}
