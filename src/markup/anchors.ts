/** The anchor of a heading in compatible Markdown. Decomposing leaves an accent's base letter. */
export function headingAnchor(title: string): string {
  return title
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[ ._]/g, '-')
    .replace(/[^a-z\d-]/g, '');
}

/** The anchor of a link target: words of ASCII, the first of which starts with a letter. */
export function targetAnchor(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\s -~]/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^[\d-]+|-$/g, '');
}
