// Fails unless the second RST porting guide holds every collection entry of the first, under the
// same headings.
import fs from 'node:fs';

function collectionEntries(file) {
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  let [section, collection] = ['', ''];
  return lines.flatMap((line, index) => {
    const isHeading = /^([-=~])\1+$/.test(lines[index + 1] ?? '');
    if (isHeading) [section, collection] = /^\w+\.\w+$/.test(line) ? [section, line] : [line, ''];
    return collection && line.startsWith('- ')
      ? [`${section} / ${collection} / ${line.trim()}`]
      : [];
  });
}

const [wanted, found] = process.argv.slice(2).map(collectionEntries);
const missing = wanted.filter((entry) => !found.some((other) => other.startsWith(entry)));
for (const entry of missing) console.log(`missing: ${entry}`);
console.log(`guide: ${wanted.length - missing.length} passed, ${missing.length} failed`);
process.exitCode = missing.length > 0 || wanted.length === 0 ? 1 : 0;
