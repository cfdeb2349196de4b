/** Told of long work as it goes on. `total` is absent where there is nothing to count. */
export type ProgressListener = (label: string, done?: number, total?: number) => void;

let listener: ProgressListener | undefined;

/** For the command. The library never shows progress. */
export function listenToProgress(next: ProgressListener | undefined): void {
  listener = next;
}

export function noteProgress(label: string): void {
  listener?.(label);
}

/** As `map`. Of loops within each other, the outermost is the one that is counted. */
export function mapWithProgress<Item, Result>(
  label: string,
  items: readonly Item[],
  work: (item: Item) => Result,
): Result[] {
  const tell = listener;
  if (!tell || items.length < 2) return items.map((item) => work(item));
  listener = undefined;
  try {
    return items.map((item, index) => {
      tell(label, index, items.length);
      return work(item);
    });
  } finally {
    listener = tell;
  }
}
