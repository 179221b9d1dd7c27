import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { buildPackage } from '../../testkit/n8n/package';
import { observe } from '../../testkit/compatibility/observe';
import {
	type Facts,
	lacking,
	lost,
	note,
	readFacts,
	RECORD_FILE,
	SAVED_FILE,
	writeFacts,
} from '../../testkit/compatibility/record';
import { MAKERS } from '../../testkit/compatibility/saved';
import { onStage } from '../../testkit/compatibility/stage';

/** Adds to the record what is new, and this version's samples. `--first` starts both afresh. */
async function main(): Promise<number> {
	const { first } = parseArgs({ options: { first: { type: 'boolean' } } }).values;
	const read = (file: string): Facts => (first ? new Map() : readFacts(file));
	buildPackage();
	const [recorded, saved, now] = [read(RECORD_FILE), read(SAVED_FILE), await observe()];

	const broken = lost(recorded, now);
	if (broken.length > 0) {
		console.error(
			'Nothing was written. Saved workflows depend on these, which are gone or changed:',
		);
		console.error(broken.map((line) => `  ${line}`).join('\n'));
		return 1;
	}
	const added = lacking(now, recorded);
	for (const [kind, make] of Object.entries(MAKERS)) {
		const name = `${kind} ${version}`;
		if (saved.has(name)) continue;
		note(saved, name, JSON.stringify(await onStage<object>(make)));
		added.push(name);
	}
	writeFacts(RECORD_FILE, now);
	writeFacts(SAVED_FILE, saved);
	if (recorded.size > 0) for (const line of added) console.log(`Added ${line}`);
	console.log(`The record has ${now.size} entries and ${saved.size} saved samples.`);
	return 0;
}

void main().then((code) => (process.exitCode = code));
