import { useState } from 'preact/hooks';
import type { Finding } from '../../src/world/finding.js';
import { getFile, messageOf, send } from '../connection/api.js';
import { useFetched } from '../connection/use-fetched.js';
import type { PaneProps } from '../pane-props.js';

interface ImportResult {
  readonly counts: Readonly<Record<string, number>>;
  readonly findings: readonly Finding[];
}

async function toUpload(file: File) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return { name: file.name, base64 };
}

function describeImport({ counts, findings }: ImportResult): string {
  const read = Object.entries(counts).flatMap(([what, count]) => (count ? `${what} ${count}` : []));
  const lines = findings.map(({ severity, message }) => `${severity}: ${message}`);
  return [`Read: ${read.join(', ') || 'nothing'}.`, ...lines].join('\n');
}

function ImportForm() {
  const [update, setUpdate] = useState('');
  const [report, setReport] = useState('');

  async function importFiles(chosen: File[]) {
    if (chosen.length === 0) return;
    setReport('Importing…');
    try {
      const files = await Promise.all(chosen.map(toUpload));
      setReport(
        describeImport(await send('POST', 'import', { files, update: update || undefined })),
      );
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
          void importFiles(Array.from(event.dataTransfer?.files ?? []));
        }}
      >
        Drop area files here, or choose them
        <input
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            void importFiles(Array.from(currentTarget.files ?? []));
            currentTarget.value = '';
          }}
        />
      </label>
      <pre role="status">{report}</pre>
    </>
  );
}

export function FilesTab({ view, session }: PaneProps) {
  const formats = useFetched<string[]>('formats', 0).value ?? [];
  const [chosen, setFormat] = useState<string>();
  const format = chosen ?? formats[0] ?? '';

  async function download(query: string) {
    const href = URL.createObjectURL(await getFile(`export?format=${format}${query}`));
    Object.assign(document.createElement('a'), { href, download: `olc-${format}.zip` }).click();
    URL.revokeObjectURL(href);
  }
  const exportHandler = (query: string) => () =>
    void download(query).catch((error: unknown) => session.showToast(messageOf(error)));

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
        {view.area && <button onClick={exportHandler(`&area=${view.area}`)}>This area</button>}
        <button onClick={exportHandler('')}>The world</button>
      </div>
      <ImportForm />
    </div>
  );
}
