#!/usr/bin/env node
import { main } from '../src/cli/main.js';

const editors = async () => (await import('../editors/index.js')).editors;

// The bundle is CommonJS, which has no top-level await. 13 is Node's status for one that never ends.
process.exitCode = 13;
void main(process.argv, editors).then((status) => (process.exitCode = status));
