import { aedit } from './aedit.js';
import { qualified, type Catalogue } from './kit/command.js';
import { commandList, tableHelp, version } from './kit/reference.js';
import { medit } from './medit/index.js';
import { oedit } from './oedit/index.js';
import { account, password, wizlist } from './plain/accounts.js';
import { asave } from './plain/asave.js';
import { edit } from './plain/edit.js';
import { hedit } from './hedit.js';
import { help, wizhelp } from './plain/help.js';
import { alist, mlist, myareas, olist, programList, rlist, vnumSearch } from './plain/lists.js';
import { exits, inventory, list, look, time } from './play/looking.js';
import { directions, go, goto } from './play/moving.js';
import { quit, who } from './plain/people.js';
import { mail } from './plain/mail.js';
import { settings } from './plain/settings.js';
import { immtalk } from './plain/immtalk.js';
import { deeds, say, socialCommand } from './play/deeds.js';
import { powers } from './play/powers.js';
import { repop } from './play/resetting.js';
import { dryRuns, trigger } from './play/testing.js';
import { areaWide } from './plain/area-wide.js';
import { mpedit, opedit, rpedit } from './programs.js';
import { redit } from './redit/index.js';
import { resets } from './resets/commands.js';
import { sedit } from './sedit.js';
import { stringEditorTopic } from './string/index.js';
import { check, map } from './plain/check.js';
import { diff, history, revert } from './plain/history.js';
import { redo, undo } from './plain/undo.js';
import { find, replace } from './plain/search.js';
import { refs, renumber } from './plain/structure.js';
import { story } from './story.js';

const benches = [redit, medit, oedit, mpedit, opedit, rpedit, aedit, hedit, sedit];

/** All that a builder can type. Plain commands are in the order in which abbreviations match. */
export const catalogue: Catalogue = {
  benches,
  plain: [
    ...directions,
    look,
    exits,
    goto,
    go,
    help,
    who,
    say,
    inventory,
    immtalk,
    commandList,
    ...benches.map(({ entry }) => entry),
    edit,
    resets,
    asave,
    alist,
    rlist,
    mlist,
    olist,
    programList('mplist', 'mobprog'),
    programList('oplist', 'objprog'),
    programList('rplist', 'roomprog'),
    undo,
    redo,
    history,
    diff,
    revert,
    check,
    map,
    refs,
    renumber,
    find,
    replace,
    myareas,
    vnumSearch,
    ...areaWide,
    ...settings,
    ...deeds,
    list,
    time,
    ...powers,
    repop,
    story,
    trigger,
    ...dryRuns,
    wizhelp,
    qualified(mail),
    wizlist,
    password,
    qualified(account),
    tableHelp,
    version,
    quit,
  ],
  topics: [stringEditorTopic],
  fallback: socialCommand,
};
