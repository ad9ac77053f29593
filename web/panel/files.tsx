import { useState } from 'preact/hooks';
import type { Finding } from '../../src/world/finding.js';
import { messageOf, send } from '../link/api.js';
import { useLoaded } from '../link/loaded.js';
import type { View } from '../view.js';

interface Imported {
  readonly counts: Readonly<Record<string, number>>;
  readonly findings: readonly Finding[];
}

async function encoded(file: File) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return { name: file.name, base64 };
}

function reportOf({ counts, findings }: Imported): string {
  const read = Object.entries(counts).flatMap(([what, count]) => (count ? `${what} ${count}` : []));
  const lines = findings.map(({ severity, message }) => `${severity}: ${message}`);
  return [`Read: ${read.join(', ') || 'nothing'}.`, ...lines].join('\n');
}

function Import() {
  const [update, setUpdate] = useState('');
  const [report, setReport] = useState('');

  async function take(chosen: File[]) {
    if (chosen.length === 0) return;
    setReport('Importing…');
    try {
      const files = await Promise.all(chosen.map(encoded));
      setReport(reportOf(await send('POST', 'import', { files, update: update || undefined })));
    } catch (error) {
      setReport(messageOf(error));
    }
  }

  return (
    <>
      <h3>Import</h3>
      <select
        aria-label="An area that is here already"
        onChange={({ currentTarget }) => setUpdate(currentTarget.value)}
      >
        <option value="">Take only new areas</option>
        <option value="merge">Merge into areas that are here</option>
        <option value="replace">Replace areas that are here</option>
      </select>
      <label
        class="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          void take(Array.from(event.dataTransfer?.files ?? []));
        }}
      >
        Drop area files here, or choose them
        <input
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            void take(Array.from(currentTarget.files ?? []));
            currentTarget.value = '';
          }}
        />
      </label>
      <pre role="status">{report}</pre>
    </>
  );
}

export function Files({ desk, builder }: View) {
  const formats = useLoaded<string[]>('formats', 0).value ?? [];
  const [chosen, setFormat] = useState<string>();
  const format = chosen ?? formats[0] ?? '';

  async function download(query: string) {
    const response = await fetch(`api/export?format=${format}${query}`);
    if (!response.ok) throw new Error(((await response.json()) as { detail: string }).detail);
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement('a'), { href, download: `olc-${format}.zip` }).click();
    URL.revokeObjectURL(href);
  }
  const exporting = (query: string) => () =>
    void download(query).catch((error: unknown) => builder.remark(messageOf(error)));

  return (
    <div class="files">
      <h3>Export</h3>
      <div class="bar">
        <select
          aria-label="Format"
          value={format}
          onChange={({ currentTarget }) => setFormat(currentTarget.value)}
        >
          {formats.map((name) => (
            <option value={name}>{name}</option>
          ))}
        </select>
        {desk.area && <button onClick={exporting(`&area=${desk.area}`)}>This area</button>}
        <button onClick={exporting('')}>The world</button>
      </div>
      <Import />
    </div>
  );
}
