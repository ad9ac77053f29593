/** The commands that a ROM player or mob can type, in the order in which abbreviations are matched. */
const PLAYER_COMMANDS = `
  north east south west up down cast auction buy channels exits get group hit inventory kill look clan
  music order practice rest scan sit stand tell unlock wield affects areas board commands compare
  consider count credits equipment examine help info motd read report rules score skills socials show
  spells story time typo weather who whois wizlist worth description title wimpy afk answer deaf emote
  pmote . gossip , grats gtell ; note pose question quote quiet reply replay say ' shout yell brandish
  close drink drop eat envenom fill give heal hold list lock open pick pour put quaff recite remove
  sell take sacrifice junk tap value wear zap backstab bash bs berserk dirt disarm flee kick murder
  rescue surrender trip enter follow gain go groups hide play recall / sleep sneak split steal train
  visible wake where northeast northwest southeast southwest talk use whisper`
  .trim()
  .split(/\s+/);

const SYNONYMS: Readonly<Record<string, string>> = {
  "'": 'say',
  ',': 'emote',
  pmote: 'emote',
  take: 'get',
  wield: 'wear',
  hold: 'wear',
  ne: 'northeast',
  nw: 'northwest',
  se: 'southeast',
  sw: 'southwest',
};

/** The main name of the command that a word names or abbreviates. */
export function playerCommand(word: string): string | undefined {
  const synonym = (name: string) => (Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : undefined);
  const name = PLAYER_COMMANDS.find((each) => word !== '' && each.startsWith(word));
  return synonym(word) ?? (name && (synonym(name) ?? name));
}
