// Days as people write them in a changelog, by the codes of strftime.

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const CODE = /%(?:[YmdBbo]|-[md])/g;

const MONTH = `(?:${MONTHS.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|')}|Sept)\\b`;
const DAY = '\\d\\d?(?:st|nd|rd|th)?';
const WRITTEN_DAY = [
  '\\d{4}([-/])\\d\\d?\\1\\d\\d?',
  '\\d\\d?([-/.])\\d\\d?\\2(?:19|20)\\d\\d',
  `${MONTH}\\.? ${DAY},? \\d{4}`,
  `${DAY}(?: of |[ -])${MONTH}\\.?,?[ -]\\d{4}`,
  `${MONTH},? \\d{4}`,
].join('|');

export interface WrittenDay {
  text: string;
  /** Each format that gives this text, with the day that it then means. The likeliest is first. */
  readings: { format: string; day: string }[];
}

function toOrdinal(day: number): string {
  return `${day}${(day < 10 || day > 20 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th'}`;
}

/** `day` is YYYY-MM-DD. `%o` stands for a day such as 3rd. */
export function formatDate(format: string, day: string): string {
  const [, year, month = '', date = ''] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(day) ?? [];
  const name = MONTHS[Number(month) - 1];
  if (year === undefined || name === undefined) return day;
  const values: Record<string, string> = {
    '%Y': year,
    '%m': month,
    '%-m': String(Number(month)),
    '%B': name,
    '%b': name.slice(0, 3),
    '%d': date,
    '%-d': String(Number(date)),
    '%o': toOrdinal(Number(date)),
  };
  return format.replace(CODE, (code) => values[code] ?? code);
}

function listReadings(text: string): WrittenDay['readings'] {
  const fields = text.match(/\d+[a-z]*|[A-Z][a-z]+/g) ?? [];
  const isNumeric = !/[A-Z]/.test(text);
  const listCodes = (field: string): string[] => {
    if (/^\d{4}/.test(field)) return ['%Y'];
    if (/^\D/.test(field)) return ['%B', '%b'];
    if (!isNumeric) return ['%-d', '%d', '%o'];
    return /^\d{4}/.test(text) ? ['%m', '%d', '%-m', '%-d'] : ['%d', '%m', '%-d', '%-m'];
  };
  const choices = fields.reduce<string[][]>(
    (heads, field) => heads.flatMap((head) => listCodes(field).map((code) => [...head, code])),
    [[]],
  );
  return choices.flatMap((codes) => {
    const read = (pattern: RegExp): string | undefined =>
      fields[codes.findIndex((code) => pattern.test(code))];
    const named = read(/[Bb]/)?.slice(0, 3);
    const month = named ? MONTHS.findIndex((name) => name.startsWith(named)) + 1 : read(/m/);
    const date = parseInt(read(/[do]/) ?? (named ? '1' : '0'));
    const day = [read(/Y/), month ?? 0, date].map((n) => String(n).padStart(2, '0')).join('-');
    const rest = codes.values();
    const format = text.replace(/\d+[a-z]*|[A-Z][a-z]+/g, () => rest.next().value ?? '');
    const isUsual = !/^%Y.%-?d/.test(format) && date >= 1 && date <= 31;
    return isUsual && formatDate(format, day) === text ? { format, day } : [];
  });
}

/** The first day that a text names. */
export function findWrittenDay(text: string): WrittenDay | undefined {
  const found = new RegExp(`(?<![A-Za-z\\d.])(?:${WRITTEN_DAY})(?!\\d)`).exec(text)?.[0];
  return found === undefined ? undefined : { text: found, readings: listReadings(found) };
}

/** The format of the first of some days. The others settle what that one leaves open. */
export function chooseDateFormat(days: readonly WrittenDay[]): string | undefined {
  const [first = [], ...others] = days.map(({ readings }) => readings.map(({ format }) => format));
  const left = others.reduce((formats, other) => {
    const shared = formats.filter((format) => other.includes(format));
    return shared.length > 0 ? shared : formats;
  }, first);
  // 03/04/2025 may be a day of March or of April.
  const starts = new Set(left.map((format) => /[a-z]/i.exec(format)?.[0].toLowerCase()));
  return starts.has('d') && starts.has('m') ? undefined : left[0];
}
