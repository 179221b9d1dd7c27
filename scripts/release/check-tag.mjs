import { readFileSync } from 'node:fs';

// Plain JavaScript, so that the publishing workflow can refuse before it installs anything.
const { version, homepage, repository, author } = JSON.parse(readFileSync('package.json', 'utf8'));
// The tests hold every other Docs link to this one's repository.
const credential = readFileSync(
	new URL('../../credentials/NedbankApi.credentials.ts', import.meta.url),
	'utf8',
);
const { GITHUB_REPOSITORY, GITHUB_REF } = process.env;
const here = `https://github.com/${GITHUB_REPOSITORY}`;

const mismatches = [
	['The tag', GITHUB_REF, `refs/tags/v${version}`],
	['repository.url in package.json', repository?.url, `git+${here}.git`],
	['homepage in package.json', homepage, here],
	[
		'The repository of the Docs links',
		/https:\/\/github\.com(\/[^/]+){2}/.exec(credential)?.[0],
		here,
	],
].filter(([, actual, wanted]) => actual !== wanted);

for (const [name, actual, wanted] of mismatches) {
	console.error(`${name} is ${actual ?? 'not set'}, and must be ${wanted}`);
}
const hasEmail = /.@./.test(author.email);
if (!hasEmail) console.error('author.email in package.json must be an address');
process.exitCode = mismatches.length > 0 || !hasEmail ? 1 : 0;
