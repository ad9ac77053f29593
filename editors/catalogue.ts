import { aedit } from './aedit.js';
import type { Catalogue } from './kit/command.js';
import { commandList, tableHelp, version } from './kit/reference.js';
import { medit } from './medit/index.js';
import { oedit } from './oedit/index.js';
import { asave } from './plain/asave.js';
import { edit } from './plain/edit.js';
import { help } from './plain/help.js';
import { alist, mlist, olist, programList, rlist } from './plain/lists.js';
import { exits, look } from './plain/looking.js';
import { directions, goto } from './plain/moving.js';
import { quit, who } from './plain/people.js';
import { mpedit } from './programs.js';
import { redit } from './redit/index.js';
import { resets } from './resets/commands.js';
import { stringEditorTopic } from './string/index.js';

const benches = [redit, medit, oedit, mpedit, aedit];

/** All that a builder can type. Plain commands are in the order in which abbreviations match. */
export const catalogue: Catalogue = {
  benches,
  plain: [
    ...directions,
    look,
    exits,
    goto,
    help,
    who,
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
    tableHelp,
    version,
    quit,
  ],
  topics: [stringEditorTopic],
};
