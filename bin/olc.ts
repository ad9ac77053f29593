#!/usr/bin/env node
import { main } from '../src/cli/main.js';

const editors = async () => (await import('../editors/index.js')).editors;

process.exitCode = await main(process.argv, editors);
