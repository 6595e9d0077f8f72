/** Text as HTML or SVG content, or as the value of an attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[mark] ?? '&quot;')
}
