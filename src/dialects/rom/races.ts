import type { RaceField } from '../../world/mob.js';
import { wordsOf } from '../../world/wording.js';
import type { Race } from '../dialect.js';

export function race(name: string, fields: Partial<Record<RaceField, string>>): Race {
  const lists = Object.entries(fields).map(([field, list]) => [field, wordsOf(list)] as const);
  return { name, flags: Object.fromEntries(lists) };
}

const humanoid = {
  form: 'edible sentient biped mammal',
  parts: 'head arms legs heart brains guts hands feet fingers ear eye',
};
const beast = 'edible animal mammal';

export const romRaces: Race[] = [
  race('unique', {}),
  race('human', humanoid),
  race('elf', { ...humanoid, affects: 'infrared', resist: 'charm', vulnerable: 'iron' }),
  race('dwarf', {
    ...humanoid,
    affects: 'infrared',
    resist: 'poison disease',
    vulnerable: 'drowning',
  }),
  race('giant', { ...humanoid, resist: 'fire cold', vulnerable: 'lightning mental' }),
  race('bat', {
    affects: 'flying dark_vision',
    offense: 'dodge fast',
    vulnerable: 'light',
    form: beast,
    parts: 'head legs heart brains guts feet ear eye wings',
  }),
  race('bear', {
    offense: 'berserk disarm crush',
    resist: 'bash cold',
    form: beast,
    parts: 'head arms legs heart brains guts feet ear eye claws fangs',
  }),
  race('cat', {
    affects: 'dark_vision',
    offense: 'dodge fast',
    form: beast,
    parts: 'head legs heart brains guts feet ear eye tail claws fangs',
  }),
  race('centipede', {
    affects: 'dark_vision',
    resist: 'pierce cold',
    vulnerable: 'bash',
    form: 'edible poison animal insect',
    parts: 'head legs eye',
  }),
  race('dog', {
    offense: 'fast',
    form: beast,
    parts: 'head legs heart brains guts feet ear eye claws fangs',
  }),
  race('doll', {
    immune: 'cold poison negative holy mental disease drowning',
    resist: 'bash light',
    vulnerable: 'slash fire lightning acid energy',
    form: 'other construct biped cold_blood',
    parts: 'head arms legs hands feet eye',
  }),
  race('dragon', {
    affects: 'infrared flying',
    resist: 'charm bash fire',
    vulnerable: 'pierce cold',
    form: 'edible sentient dragon',
    parts: 'head legs heart brains guts hands feet fingers ear eye wings tail claws fangs scales',
  }),
  race('fido', {
    offense: 'dodge assist_race',
    vulnerable: 'magic',
    form: 'edible poison animal mammal',
    parts: 'head legs heart brains guts feet ear eye tail fangs',
  }),
  race('fox', {
    affects: 'dark_vision',
    offense: 'dodge fast',
    form: beast,
    parts: 'head legs heart brains guts feet ear eye tail fangs',
  }),
  race('goblin', { ...humanoid, affects: 'infrared', resist: 'disease', vulnerable: 'magic' }),
  race('hobgoblin', {
    ...humanoid,
    affects: 'infrared',
    resist: 'poison disease',
    parts: `${humanoid.parts} tusks`,
  }),
  race('kobold', {
    ...humanoid,
    affects: 'infrared',
    resist: 'poison',
    vulnerable: 'magic',
    form: 'edible poison sentient biped mammal',
    parts: `${humanoid.parts} tail`,
  }),
  race('lizard', {
    resist: 'poison',
    vulnerable: 'cold',
    form: 'edible animal reptile cold_blood',
    parts: 'head legs heart brains guts feet eye tail fangs',
  }),
  race('modron', {
    affects: 'infrared',
    offense: 'assist_align assist_race',
    immune: 'charm negative holy mental disease',
    resist: 'fire cold acid',
    form: 'sentient',
    parts: 'head arms legs hands feet ear eye',
  }),
  race('orc', { ...humanoid, affects: 'infrared', resist: 'disease', vulnerable: 'light' }),
  race('pig', { form: beast, parts: 'head legs heart brains guts feet ear eye' }),
  race('rabbit', {
    offense: 'dodge fast',
    form: beast,
    parts: 'head legs heart brains guts feet ear eye',
  }),
  race('school monster', {
    act: 'noalign',
    immune: 'summon charm',
    vulnerable: 'magic',
    form: 'edible biped mammal',
    parts: 'head arms legs heart brains guts feet ear eye tail claws',
  }),
  race('snake', {
    resist: 'poison',
    vulnerable: 'cold',
    form: 'edible animal reptile snake cold_blood',
    parts: 'head heart brains guts eye long_tongue tail fangs scales',
  }),
  race('song bird', {
    affects: 'flying',
    offense: 'dodge fast',
    form: 'edible animal bird',
    parts: 'head legs heart brains guts feet eye wings',
  }),
  race('troll', {
    ...humanoid,
    affects: 'detect_hidden infrared regeneration',
    offense: 'berserk',
    resist: 'charm bash',
    vulnerable: 'fire acid',
    form: 'edible poison sentient biped mammal',
    parts: `${humanoid.parts} claws fangs`,
  }),
  race('water fowl', {
    affects: 'flying swim',
    resist: 'drowning',
    form: 'edible animal bird',
    parts: 'head legs heart brains guts feet eye wings',
  }),
  race('wolf', {
    affects: 'dark_vision',
    offense: 'dodge fast',
    form: beast,
    parts: 'head legs heart brains guts ear eye tail fangs',
  }),
  race('wyvern', {
    affects: 'detect_invis detect_hidden flying',
    offense: 'bash dodge fast',
    immune: 'poison',
    vulnerable: 'light',
    form: 'edible poison animal dragon',
    parts: 'head legs heart brains guts feet ear eye tail fangs scales',
  }),
];
