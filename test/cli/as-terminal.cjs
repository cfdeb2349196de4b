// A preload that lets piped standard streams pass for a terminal.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: 200, rows: 50 });
