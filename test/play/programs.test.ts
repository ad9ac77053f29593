import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mobprog, room } from '../support/entities.js';
import { creature, loads, on, thing, walkingIn } from '../support/playing.js';

/** Ann stands by a sage, who runs the first program when she says "go". */
const hearing = (...programs: string[]) =>
  walkingIn([
    room(100, { resets: [loads(100)] }),
    room(101),
    creature(100, 'sage', { level: 20, triggers: [on('speech', 'go', 100)] }),
    thing(100, 'scroll'),
    ...programs.map((code, at) => mobprog(100 + at, `${code}\n`)),
  ]);

describe('a dry run', () => {
  test('prints each line with its result and effect, and changes nothing', async () => {
    const ann = await hearing(
      'if level $n < 10\n  mob oload 100\n  mob transfer $n 101\nelse\n  mob cast sleep $n\nendif',
    );
    const trace = await ann.types('mptest 100 level 5 seed 1');
    expect(trace).toMatch(/1\. if level \$n < 10 +\[true \(it is 5\)]/);
    expect(trace).toMatch(/2\. +mob oload 100\n +-> loads object 100/);
    expect(trace).toMatch(/5\. +mob cast sleep \$n +\[skipped]/);
    expect(await ann.types('mptest 100 level 50')).toContain('a sage would cast sleep at Ann');
    expect(await ann.types('owhere scroll')).toBe('0 objects loaded.');
    expect(await ann.types('look')).toMatch(/^Room 100/);
  });

  test('the same seed gives the same dice', async () => {
    const ann = await hearing('if rand 50\nendif\n'.repeat(30));
    const lines = async (seed) => (await ann.types(`mptest 100 seed ${seed}`)).split('\n').slice(1);
    expect(await lines(7)).toEqual(await lines(7));
    expect(await lines(7)).not.toEqual(await lines(8));
  });

  test('each check tells apart what it asks about', async () => {
    const cases = [
      ['class $n mage', 'class mage', 'class thief'],
      ['race $n elf', 'race elf', 'race dwarf'],
      ['sex $n == 2', 'sex female', 'sex male'],
      ['isevil $n', 'alignment -400', 'alignment 0'],
      ['isgood $n', 'alignment 400', 'alignment 0'],
      ['hometown $n == 3', 'hometown 3', 'hometown 4'],
      ['money $n >= 10', 'money 10', 'money 9'],
      ['hour > 20', 'hour 21', 'hour 20'],
      ['carries $n scroll', 'object 100', ''],
      ['level $n > 5\nand level $n < 9', 'level 6', 'level 9'],
      ['level $n == 1\nor level $n == 9', 'level 9', 'level 5'],
    ];
    const ann = await hearing(
      ...cases.map(([check]) => `if ${check}\nsay yes\nbreak\nendif\nsay no`),
    );
    for (const [at, [check, holds, fails]] of cases.entries()) {
      const said = async (as) => (await ann.types(`mptest ${100 + at} ${as}`)).match(/says '\w+/g);
      expect(await said(holds), check).toEqual(["says 'yes"]);
      expect(await said(fails), check).toEqual(["says 'no"]);
    }
  });
});

describe('a runaway is stopped, and nobody else notices', () => {
  test.each([
    ['calls itself', ['mob zecho Again.\nmob call 100'], 'more than 5 deep'],
    ['is one of two that call each other', ['mob call 101', 'mob call 100'], 'more than 5 deep'],
    ['fans out', ['mob call 101\n'.repeat(50), 'mob zecho Hi.\n'.repeat(50)], '2000 steps'],
    ['loads without end', ['mob oload 100\n'.repeat(101)], 'more than 100 things'],
  ])('when it %s', async (_, programs, why) => {
    const ann = await hearing(...programs);
    const bob = await ann.server.builder('Bob');
    await bob.types('goto 101');
    expect(await ann.types('say go')).toContain(why);
    expect(await bob.notices()).toEqual([]);
    expect(await ann.types('mptest 100')).toContain(why);
  });

  test('one that the clock set off is not set off again', async () => {
    const ann = await hearing('mob call 100');
    await ann.types('medit 100', 'addmprog 100 random 100', 'done');
    expect(await ann.waits(5)).toEqual([expect.stringContaining('Stopped mobprog 100')]);
  });
});

test('a program cannot make a builder edit, save or leave', async () => {
  const orders = ['redit', 'name Mine', 'asave world', 'dig north', 'undo', 'quit', 'say fine'];
  const ann = await hearing(orders.map((order) => `mob force $n ${order}`).join('\n'));
  const before = ann.server.snapshot();
  expect(await ann.types('redit', 'say go')).toContain("You say 'fine'");
  expect(ann.server.snapshot()).toEqual(before);
  expect(existsSync(ann.server.options.areaDir)).toBe(false);
});

test('closing the editor reports faults by line, and so does check. The text is kept', async () => {
  const ann = await hearing('');
  const code = ['if ispc $n', 'if isbald $i', 'mob dance', 'mob mload 199', 'endif'];
  await ann.types('medit 100', 'addmprog 100 random 10', 'mpedit 100', 'code', '.c', ...code);
  const reports = [await ann.types('@'), await ann.types('done', 'check')];
  for (const report of reports) {
    expect(report).toMatch(/line 1: "if" has no "endif"/i);
    expect(report).toMatch(/line 1: the random trigger has no \$n/i);
    expect(report).toMatch(/line 2: there is no check "isbald"/i);
    expect(report).toMatch(/line 3: there is no command "mob dance"/i);
    expect(report).toMatch(/line 4.*199/i);
  }
  expect(ann.server.world.get('mobprog', 100)!.code).toBe(`${code.join('\n')}\n`);
});
