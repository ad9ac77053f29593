import { medit } from './medit/index.js';
import { mpedit, opedit, rpedit } from './mpedit/index.js';
import { oedit } from './oedit/index.js';
import { redit } from './redit/index.js';
import { resets } from './redit/resets/commands.js';
import { stringEditorTopic } from './string/index.js';
import { aedit } from './supplementary/aedit.js';
import { hedit } from './supplementary/hedit.js';
import { sedit } from './supplementary/sedit.js';
import { story } from './supplementary/story.js';
import { withQualifiedParts, type Catalogue } from './toolkit/command.js';
import { commandList, tableHelp, version } from './toolkit/reference-commands.js';
import { account, password, wizlist } from './top-level/accounts.js';
import { areaWide } from './top-level/area-wide.js';
import { asave } from './top-level/asave.js';
import { check, map } from './top-level/check.js';
import { edit } from './top-level/edit.js';
import { help, wizhelp } from './top-level/help.js';
import { diff, history, revert } from './top-level/history.js';
import { immtalk } from './top-level/immtalk.js';
import { alist, mlist, myareas, olist, programList, rlist, vnumSearch } from './top-level/lists.js';
import { mail } from './top-level/mail.js';
import { immortalCommands } from './top-level/play/immortal-commands.js';
import { exits, inventory, list, look, time } from './top-level/play/look.js';
import { directions, go, goto } from './top-level/play/movement.js';
import { playerActions, say, socialCommand } from './top-level/play/player-actions.js';
import { dryRuns, trigger } from './top-level/play/program-tests.js';
import { repop } from './top-level/play/repop.js';
import { refs, renumber } from './top-level/references.js';
import { find, replace } from './top-level/search.js';
import { settings } from './top-level/settings.js';
import { redo, undo } from './top-level/undo.js';
import { quit, who } from './top-level/who.js';

const entityEditors = [redit, medit, oedit, mpedit, opedit, rpedit, aedit, hedit, sedit];

/** Everything that a builder can type. An abbreviation matches the first top-level command that it begins. */
export const catalogue: Catalogue = {
  entityEditors,
  topLevel: [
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
    ...entityEditors.map(({ entry }) => entry),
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
    ...playerActions,
    list,
    time,
    ...immortalCommands,
    repop,
    story,
    trigger,
    ...dryRuns,
    wizhelp,
    withQualifiedParts(mail),
    wizlist,
    password,
    withQualifiedParts(account),
    tableHelp,
    version,
    quit,
  ],
  topics: [stringEditorTopic],
  fallback: socialCommand,
};
