import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/folders.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

/** The files that the developer's guide has its reader write. */
const EXAMPLES = ['editors/supplementary/nameall.ts', 'src/formats/roomlist/index.ts'];

const withoutCodeBlocks = (page: string) =>
  readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** The targets of a page's links, images and link definitions, other than URLs with a scheme. */
function relativeLinks(page: string): string[] {
  const prose = withoutCodeBlocks(page).replace(/`[^`]*`/g, '');
  return [...prose.matchAll(/(?<=\]\(|^\[[^\]]+\]: +)[^\s)]+/gm)]
    .map(([target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives a page's headings. It numbers a repeated heading from 1. */
function anchors(page: string): string[] {
  const slugs = [...withoutCodeBlocks(page).matchAll(/(?<=^#+ ).+/gm)].map(([heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

function follow(page: string, link: string) {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  return { file: path ? join(dirname(page), path) : page, anchor };
}

function brokenLinks(page: string): string[] {
  return relativeLinks(page).filter((link) => {
    const { file, anchor } = follow(page, link);
    return !existsSync(file) || (anchor !== undefined && !anchors(file).includes(anchor));
  });
}

test.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("the manual's index lists every page", () => {
  const index = join('docs', 'README.md');
  const listed = relativeLinks(index).map((link) => follow(index, link).file);
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual(['README.md', index]);
});

test('a missing file or heading is found, and code is not taken for a link or a heading', () => {
  const folder = scratch({
    'a.md': [
      '# Top',
      '[good](#top), [good](b.md#rom-rom), [good](b.md#rom-rom-1), [web](https://example.org/)',
      '[`bad`](c.md), ![bad](c.png), [bad](#bottom), [bad](b.md#comment), `[code](d.md)`',
      '[bad]: e.md',
    ].join('\n'),
    'b.md': '## ROM (`rom`)\n## ROM (`rom`)\n```sh\n# Comment\n```\n',
  });
  expect(brokenLinks(join(folder, 'a.md'))).toEqual([
    'c.md',
    'c.png',
    '#bottom',
    'b.md#comment',
    'e.md',
  ]);
});

test.each(PAGES)('every source path that %s names exists', (page) => {
  const paths = withoutCodeBlocks(page).match(
    /(?<=`)(src|editors|web|test|scripts)\/[\w./-]+(?=`)/g,
  );
  expect((paths ?? []).filter((path) => !existsSync(path) && !EXAMPLES.includes(path))).toEqual([]);
});
