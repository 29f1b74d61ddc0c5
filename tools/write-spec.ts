import { readFileSync, writeFileSync } from 'node:fs';
import { withTables } from './spec-tables.js';

writeFileSync('SPEC.md', withTables(readFileSync('SPEC.md', 'utf8')));
