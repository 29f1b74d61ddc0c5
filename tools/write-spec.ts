import { readFileSync, writeFileSync } from 'node:fs';
import { referencePages, withTables } from './spec-tables.js';

for (const page of referencePages()) writeFileSync(page, withTables(readFileSync(page, 'utf8')));
