import type { BuilderView } from '../src/session/views.js';
import type { Builder } from './link/builder.js';

/** What each part of the workbench is drawn from. */
export interface View {
  readonly builder: Builder;
  readonly desk: BuilderView;
  readonly edition: number;
}
