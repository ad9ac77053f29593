import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { marksToAnsi, OWN_CODES, paint } from '../src/dialects/colour.js';

/** The eight dim colours and then the eight bright ones, in the terminal's order. */
export const PALETTE = (
  '#566074 #e5707a #84c48b #d9ab5f #6b9ff0 #c08be0 #5fbfc9 #c3cad6 ' +
  '#7d8aa0 #ff939b #a6e8ac #ffd98a #96bfff #e0b0ff #8be5ee #ffffff'
).split(' ');

/** Says which colour codes the world's texts are written in. */
export const WorldColourCodes = createContext(OWN_CODES);

/** Shows a builder's text as a player would see it, with its colour codes applied. */
export function ColouredText({ text }: { text: string }) {
  const codes = useContext(WorldColourCodes);
  const [plain, ...runs] = marksToAnsi(paint(text.replaceAll('\x1b', ''), codes)).split('\x1b');
  return (
    <>
      {plain}
      {runs.map((run) => {
        const [, bright, hue, rest] = /^\[(\d)(?:;3(\d))?m(.*)$/s.exec(run) ?? [];
        const color = hue && PALETTE[Number(bright) * 8 + Number(hue)];
        return <span style={{ color }}>{rest}</span>;
      })}
    </>
  );
}
