#!/usr/bin/env node
import { editors } from '../editors/index.js';
import { main } from '../src/cli/main.js';

process.exitCode = await main(process.argv, editors);
