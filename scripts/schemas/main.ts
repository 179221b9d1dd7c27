import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { buildPackage } from '../../testkit/n8n/package';
import { freshFiles, storedFiles } from './files';

async function write(path: string, content: object): Promise<void> {
	const filepath = join(PROJECT_ROOT, path);
	const style = await resolveConfig(filepath);
	mkdirSync(dirname(filepath), { recursive: true });
	writeFileSync(filepath, await format(JSON.stringify(content), { ...style, filepath }));
}

/** Writes each node's output previews from what its operations really give. */
async function main(): Promise<void> {
	buildPackage();
	const stored = storedFiles();
	const { files: fresh, unsampled } = await freshFiles();
	const gone = Object.keys(stored).filter((path) => !(path in fresh));
	const changed = Object.keys(fresh).filter(
		(path) => JSON.stringify(fresh[path]) !== JSON.stringify(stored[path]),
	);
	for (const path of gone) rmSync(join(PROJECT_ROOT, path));
	for (const path of changed) await write(path, fresh[path]);
	buildPackage();
	console.log(
		`${Object.keys(fresh).length} files: ${changed.length} written, ${gone.length} removed.`,
	);
	if (unsampled.length > 0)
		throw new Error(
			`Add a sample run in testkit/compatibility/samples/ for: ${unsampled.join(', ')}`,
		);
}

main().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
