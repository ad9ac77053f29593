import { expect, test } from 'vitest';
import { generate } from '../../bench/worlds.js';
import { DIALECTS } from '../../src/dialects/vocabulary.js';
import { dialectFrom } from '../../src/formats/io/dialect-file.js';
import { readInThread } from '../../src/formats/io/read-in-thread.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { scratch } from '../support/folders.js';

const definitions = [...DIALECTS.map(({ name }) => name), '{ name: mine, extends: tbamud }'];

test.each(definitions)(
  'a server reads files in a thread for the dialect %s',
  async (definition) => {
    const dialect = await dialectFrom(definition, 'the test');
    const paths = [generate(scratch(), 2)];
    const reading = await readInThread({ paths }, dialect);
    expect(reading.areas).toHaveLength(1);
    expect(reading).toEqual(readPaths(paths, dialect));
  },
);
