import { describe, expect, test } from 'vitest';
import { exit, mob, object, room, rooms } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

test('each field is set', async () => {
  const ann = await buildingIn(room(100));
  await ann.types(
    'redit',
    'name A Dim Cave',
    'sector moun',
    'room dark ind',
    'heal 150',
    'mana 50',
    'clan loner',
    'owner Saska',
  );
  await ann.types('desc', 'it drips.  it is', 'cold.', '@', 'format');
  expect(ann.server.room(100)).toMatchObject({
    name: 'A Dim Cave',
    sector: 'mountain',
    flags: ['dark', 'indoors'],
    healRate: 150,
    manaRate: 50,
    clan: 'loner',
    owner: 'Saska',
    description: 'It drips.  It is cold.\n',
  });
  await ann.types('room dark', 'owner none', 'clan none');
  expect(ann.server.room(100)).toMatchObject({ flags: ['indoors'], owner: '', clan: '' });
});

test('one wrong flag, or a number out of range, refuses the whole line', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit');
  await ann.isRefused(
    'room dark indors',
    /no room flag "indors". Did you mean "indoors"\? The choices are:\n +dark, no_mob/,
  );
  await ann.isRefused('mana -5', /from 0 to 10000/);
});

test('a flag that no table has is shown, and can be taken off', async () => {
  const ann = await buildingIn(room(100, { flags: ['bit4', 'dark'] }));
  expect(await ann.types('redit', '')).toContain('[dark bit4]');
  await ann.types('room bit4');
  expect(ann.server.room(100).flags).toEqual(['dark']);
});

test('extra descriptions are added, edited, formatted and deleted', async () => {
  const ann = await buildingIn(room(100));
  await ann.types(
    'redit',
    'ed add altar stone',
    'it is',
    '@',
    'ed add moss',
    'Green.',
    '@',
    'ed edit stone',
    'cracked.',
    '@',
    'ed format alt',
  );
  await ann.isRefused('ed add moss', /exists already/);
  await ann.isRefused('ed del moss', /comes add, edit, delete/);
  await ann.isRefused('ed edit roof', /It has: "altar stone", "moss"/);
  await ann.types('ed delete moss');
  expect(ann.server.room(100).extras).toEqual([
    { keywords: 'altar stone', text: 'It is cracked.\n' },
  ]);
});

test('mshow and oshow show without leaving', async () => {
  const ann = await buildingIn(
    room(100),
    mob(200, { short: 'a toad' }),
    object(200, { short: 'a stool' }),
  );
  expect(await ann.types('redit', 'mshow 200')).toContain('[a toad]');
  expect(await ann.types('oshow 200')).toContain('[a stool]');
  expect(ann.prompt).toContain('[redit 100]');
});

describe('exits', () => {
  const linked = () => [
    room(100, { exits: { north: exit(101) } }),
    room(101, { exits: { south: exit(100) } }),
  ];

  test('dig makes a room and both exits, and the builder stays', async () => {
    const ann = await buildingIn(rooms(100, 102));
    await ann.types('redit', 'north dig', 'u dig 150', 'east dig 102');
    expect(ann.server.room(100).exits).toEqual({
      north: exit(101),
      up: exit(150),
      east: exit(102),
    });
    expect([101, 150, 102].map((vnum) => ann.server.room(vnum).exits)).toEqual([
      { south: exit(100) },
      { down: exit(100) },
      { west: exit(100) },
    ]);
    expect(ann.prompt).toContain('[redit 100]');
  });

  test('dig never re-aims an exit, and link never takes over a far one', async () => {
    const ann = await buildingIn(linked(), room(102));
    await ann.types('redit 100');
    await ann.isRefused('north dig', /leads to room 101 already/);
    await ann.isRefused('east link 150', 'Type "east dig 150"');
    await ann.types('redit 102');
    await ann.isRefused('north link 101', /south exit of room 101.* leads to room 100/);
  });

  test('room changes one side, and link completes it', async () => {
    const ann = await buildingIn(rooms(100, 101));
    await ann.types('redit', 'north room 101', 'north door');
    expect(ann.server.room(101).exits).toEqual({});
    await ann.types('north link 101');
    expect(ann.server.room(101).exits.south).toEqual(exit(100, { flags: ['door'] }));
  });

  test('a room can be linked to itself', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit', 'north link 100', 'north door');
    expect(ann.server.room(100).exits).toEqual({
      north: exit(100, { flags: ['door'] }),
      south: exit(100, { flags: ['door'] }),
    });
    await ann.types('north delete');
    expect(ann.server.room(100).exits).toEqual({});
  });

  test('closed and locked bring a door, on both sides, and go with it', async () => {
    const ann = await buildingIn(linked());
    await ann.types('redit', 'north closed locked pick');
    expect(ann.server.room(101).exits.south.flags).toEqual([
      'closed',
      'door',
      'locked',
      'pickproof',
    ]);
    await ann.types('north pickproof', 'north d');
    expect([
      ann.server.room(100).exits.north.flags,
      ann.server.room(101).exits.south.flags,
    ]).toEqual([[], []]);
  });

  test('flags and delete leave a far exit that leads elsewhere', async () => {
    const ann = await buildingIn(rooms(100, 101, 102));
    await ann.types(
      'redit 101',
      'south room 102',
      'redit 100',
      'north room 101',
      'north door',
      'north delete',
    );
    expect(ann.server.room(101).exits.south).toEqual(exit(102));
    expect(ann.server.room(100).exits).toEqual({});
  });

  test('an exit that leads nowhere can be deleted', async () => {
    const ann = await buildingIn(room(100, { exits: { north: exit(null) } }));
    await ann.types('redit', 'north delete');
    await ann.isRefused('north delete', /has no exit north/);
    expect(ann.server.room(100).exits).toEqual({});
  });

  test('key, name and desc are for this side', async () => {
    const ann = await buildingIn(linked(), object(100, { type: 'key' }), object(101));
    await ann.types('redit', 'north key 100', "north name 'oak door'", 'north desc', 'Oak.', '@');
    expect(ann.server.room(100).exits.north).toEqual(
      exit(101, { key: 100, keywords: 'oak door', description: 'Oak.\n' }),
    );
    expect(ann.server.room(101).exits.south).toEqual(exit(100));
    await ann.isRefused('north key 101', /of type trash/);
    await ann.isRefused('north key 150', /no object 150/);
    await ann.isRefused('north wobbly', /no exit flag "wobbly"/);
  });

  test('a flag that files cannot hold is kept, with a note, once', async () => {
    const ann = await buildingIn(linked());
    expect(await ann.types('redit', 'north door hard')).toMatch(
      /Note: ROM files cannot hold .*north exit flags "hard"/,
    );
    expect(await ann.types('name Other')).not.toContain('Note');
    expect(await ann.types('asave changed')).toContain('cannot hold north exit flags "hard"');
    await ann.server.restart();
    expect(ann.server.room(100).exits.north.flags).toEqual(['door', 'hard']);
  });
});
