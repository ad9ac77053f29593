import { previewUndoOrRedo, undoOrRedo } from '../workshop/undo/undo.js';
import type { Workshop } from '../workshop/workshop.js';
import type { AccountAdmin } from './accounts/account-admin.js';
import type { EditorServices } from './editor.js';
import type { Participant, PlayRunner } from './play/play-runner.js';
import type { Saves } from './saves.js';
import type { Builder } from './state/builder-state.js';

/** The parts of a server that do I/O for editors. */
export interface ServiceProviders {
  readonly workshop: Workshop;
  readonly saves: Saves;
  readonly playRunner: PlayRunner;
  readonly accountAdmin: AccountAdmin;
  /** Logs a bug in olc itself. */
  readonly report: (error: unknown) => void;
}

/** Each service reads `builder.account` when it is called, so a change of rank applies at once. */
export function editorServicesFor(
  builder: Builder & Participant,
  { workshop, saves, playRunner, accountAdmin, report }: ServiceProviders,
): EditorServices {
  return {
    save: (areaIds) => saves.save(builder.account, areaIds),
    backUpHelps: () => workshop.saver.backUpHelps(builder.account),
    play: (play) => playRunner.play(builder, play),
    journal: workshop.journal,
    reverse: (action, skip) => undoOrRedo(workshop, builder.account, action, skip),
    preview: (action, count) => previewUndoOrRedo(workshop, builder.account, action, count),
    report,
    setRulesOff: (codes) => workshop.setRulesOff(builder.account, codes),
    mail: workshop.mail,
    accounts: () => workshop.accounts.all(),
    manageAccounts: (action) => accountAdmin.run(action, builder.account),
    changePassword: (old, password) =>
      accountAdmin.changeOwnPassword(builder.account, old, password),
  };
}
