import { clearScreenDown } from 'node:readline';
import { SingleBar } from 'cli-progress';
import { withProgressListener, type Phase, type PhaseProgress } from './progress.js';
import { beforePrinting } from './report.js';

/** Work that ends sooner than this shows no bar. */
const DELAY_MS = 1000;

const LABELS: Record<Phase, string> = {
  reading: 'Reading files',
  checking: 'Checking',
  storing: 'Storing',
};
const LABEL_WIDTH = Math.max(...Object.values(LABELS).map(({ length }) => length));

type BarStream = NodeJS.WritableStream & { readonly isTTY?: boolean };

/** Runs the work, and shows its progress if the stream is a terminal. The bar is erased afterwards. */
export async function withProgressBar<T>(
  work: () => Promise<T>,
  stream: BarStream = process.stderr,
): Promise<T> {
  if (!stream.isTTY || process.env.TERM === 'dumb') return work();
  // With `linewrap`, a bar is cut to the terminal's width. Without it, the terminal's wrapping would be
  // turned off, and would stay off after Ctrl-C.
  const bar = new SingleBar({
    stream,
    format: '{label} [{bar}] {value}%',
    linewrap: true,
    clearOnComplete: true,
  });
  const showAt = performance.now() + DELAY_MS;
  let shownPhase: Phase | undefined;

  const erase = () => {
    if (!shownPhase) return;
    shownPhase = undefined;
    bar.stop();
    // If Enter was pressed meanwhile, the bar was drawn on later lines too.
    clearScreenDown(stream);
  };
  // The clock is read here, because a timer could not fire while files are being parsed.
  const draw = ({ phase, percent }: PhaseProgress) => {
    if (performance.now() < showAt) return;
    const payload = { label: LABELS[phase].padEnd(LABEL_WIDTH) };
    if (shownPhase) bar.update(percent, payload);
    else bar.start(100, percent, payload);
    if (phase !== shownPhase) bar.render();
    shownPhase = phase;
  };

  beforePrinting.add(erase);
  try {
    return await withProgressListener(draw, work);
  } finally {
    beforePrinting.delete(erase);
    erase();
  }
}
