import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startPracticeBank } from '../../practice-bank';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { type N8nServer, startN8n } from '../../testkit/n8n/server';
import { expectBalanceReport } from './installed';
import { loopbackOnly } from './support/loopbackN8n';

/** A git install fetches all the development tools to build the package. */
jest.setTimeout(1_200_000);

let [bank, n8n, repository]: [any?, N8nServer?, string?] = [];

beforeEach(async () => (bank = await startPracticeBank()));
afterEach(async () => {
	await n8n?.stop();
	await bank.close();
	if (repository) rmSync(repository, { recursive: true, force: true });
});

/** A new repository with the tracked files as they are now, and so with no dist/. */
function gitUrlOfWorkingTree() {
	repository = mkdtempSync(join(tmpdir(), 'n8n-repository-'));
	const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
	for (const file of git(PROJECT_ROOT, 'ls-files', '-z').split('\0')) {
		const source = join(PROJECT_ROOT, file);
		if (file && existsSync(source)) cpSync(source, join(repository, file));
	}
	git(repository, 'init', '--quiet');
	git(repository, 'add', '.');
	const author = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgSign=false'];
	git(repository, ...author.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Snapshot');
	expect(existsSync(join(repository, 'dist'))).toBe(false);
	return `git+${pathToFileURL(repository)}`;
}

test.each([
	['the tarball', () => process.env.N8N_NEDBANK_TARBALL],
	['a git URL', gitUrlOfWorkingTree],
])('%s, installed into an empty n8n, runs the balance report', async (_name, source) => {
	n8n = await startN8n({ packageSource: source(), env: loopbackOnly() });

	const installed = readdirSync(join(n8n.userFolder, '.n8n/nodes/node_modules'));
	expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['n8n-nodes-nedbank']);
	await expectBalanceReport(n8n.api, bank);
});
