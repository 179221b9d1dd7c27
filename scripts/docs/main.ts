import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { buildPackage } from '../../testkit/n8n/package';
import { builtPackage } from '../../testkit/docs/descriptions';
import { docPages, readPage, withTables } from '../../testkit/docs/pages';

buildPackage();
const { nodes } = builtPackage(PROJECT_ROOT);
for (const page of docPages()) {
	const before = readPage(page);
	const after = withTables(before, nodes);
	if (after === before) continue;
	writeFileSync(join(PROJECT_ROOT, page), after);
	console.log(`Updated ${page}`);
}
