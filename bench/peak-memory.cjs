// Preloaded into one untimed run, to report its peak resident memory in KiB.
process.on('exit', () =>
  require('node:fs').writeFileSync(
    process.env.BENCH_MEMORY_FILE,
    String(process.resourceUsage().maxRSS),
  ),
);
