// Two small worlds of the Circle family, as their files.

const indexes = (kinds: Record<string, string[]>) =>
  Object.fromEntries(
    Object.entries(kinds).map(([kind, stems]) => [
      `${kind}/index`,
      `${stems.map((stem) => `${stem}.${kind}\n`).join('')}$\n`,
    ]),
  );

/** CircleMUD 3.1. Zone 0 has rooms only, and zone 1 has resets that depend on each other. */
export const HARBOUR: Record<string, string> = {
  ...indexes({ zon: ['0', '1'], wld: ['0', '1'], mob: ['1'], obj: ['1'], shp: ['1'] }),
  'zon/0.zon': '#0\nThe Deep~\n0 99 10 0\nS\n$\n',
  'wld/0.wld': '#0\nThe Deep~\nDark water.\n~\n0 a 9\nD4\n~\n~\n0 -1 100\nS\n$\n',
  'zon/1.zon': `#1
The Harbour~
100 199 20 1
* The loft first
M 0 101 2 101      a gull
M 1 101 2 100      its mate, if it came
M 0 100 1 100      the chandler
G 1 100 50         a knife
E 1 100 50 1
D 0 100 4 2        the hatch
R 0 101 101
O 0 101 5 101      a chest
P 1 100 50 101
D 1 101 5 1
S
$
`,
  'wld/1.wld': `#100
The Chandlery~
Rope hangs everywhere.
#3 is chalked on a beam.
* So is a star.
~
1 de 0
D4
A hatch.
~
hatch~
2 -1 101
D5
~
~
0 -1 0
E
rope~
Tarred.
~
S
* A comment between records
#101
The Loft~
Dusty.
~
1 8 0
D5
~
hatch~
1 -1 100
S
$
`,
  'mob/1.mob': `#100
chandler~
the chandler~
The chandler counts nails.
~
~
bdn dk 350 E
12 8 3 2d8+100 1d6+2
500 9000
8 8 2
BareHandAttack: 5
Str: 16
E
#101
gull~
a gull~
A gull screams.
~
~
72 0 0 S
1 20 9 1d4+1 1d2+0
0 25
8 8 0
$
`,
  'obj/1.obj': `#100
knife~
a knife~
A knife lies here.~
~
5 g an
0 2 3 11
2 40 5
A
18 1
#101
chest~
a chest~
A chest stands here.~
~
15 0 0
80 5 -1 0
30 0 0
#102
flask beer~
a flask~
A flask lies here.~
~
17 0 a
8 8 1 0
10 5 1
$
`,
  'shp/1.shp': `CircleMUD v3.0 Shop File~
#100~
100
-1
1.25
0.5
WEAPON
9leather
-1
%s None here.~
%s You have none.~
%s Not for me.~
%s I am short.~
%s You are short.~
%s That is %d.~
%s Take %d.~
0
2
100
2
100
-1
6
12
14
20
$~
`,
};

/** tbaMUD, with triggers and a quest. */
export const LIGHTHOUSE: Record<string, string> = {
  ...indexes({ zon: ['2'], wld: ['2'], mob: ['2'], obj: ['2'], shp: [], trg: ['2'], qst: ['2'] }),
  'zon/2.zon': `#2
Ann Bob~
The Lighthouse~
200 299 30 2 d 0 0 0 5 10
M 0 200 1 200 \t(the keeper)
G 1 200 9 -1 \t(a lamp)
T 1 1 201 200
V 1 1 0 200 oil very little
S
$
`,
  'wld/2.wld': `#200
The ~ Lamp Room~
A @Rred@n light turns, at {sea} level.
~
2 d a 0 0 0
D7
~
panel~
3 65535 201
S
T 202
#201
The Gallery~
Wind.
~
2 0 0 0 0 1
D0
~
~
0 0 0
S
$~
`,
  'mob/2.mob': `#200
keeper~
the keeper~
The keeper trims a wick.
~
~
10 0 0 0 2 0 0 0 0 E
5 19 7 1d1+50 1d4+0
50 2500
8 8 1
SavingSpell: -2
E
T 200
$
`,
  'obj/2.obj': `#200
lamp~
a lamp~
A lamp glows here.~
~
1 a 0 0 0 ao 0 0 0 l 0 0 0
0 0 -1 0
1 10 0 4
$~
`,
  'trg/2.trg': `#200
Greeting~
0 g 100
~
if %actor.is_pc%
  mob goto 201
  say ~%actor% is welcome.
end
~
#201
Flicker~
1 b 10
~
%echo% It flickers.
~
#202
Bell~
2 d 1
ring~
%echo% Dong.
~
$~
`,
  'qst/2.qst':
    '#200\nOil~\noil~\nFetch oil.\n~\nThanks.\n~\nPity.\n~\n0 200 0 200 -1 -1 -1\n0 0 1 34 60 -1 1\n10 0 65535\nS\n$~\n',
};

/** The files with a piece of one of them replaced. */
export function edited(files: Record<string, string>, name: string, old: string, text: string) {
  if (!files[name]?.includes(old)) throw new Error(`${name} does not hold "${old}"`);
  return { ...files, [name]: files[name].replace(old, () => text) };
}
