import { readFileSync } from 'node:fs';

// Plain JavaScript, so that the publishing workflow can refuse before it installs anything.
const { version, homepage, repository } = JSON.parse(readFileSync('package.json', 'utf8'));
const { GITHUB_REPOSITORY, GITHUB_REF } = process.env;
const here = `https://github.com/${GITHUB_REPOSITORY}`;

const mismatches = [
	['The tag', GITHUB_REF, `refs/tags/v${version}`],
	['repository.url in package.json', repository.url, `git+${here}.git`],
	['homepage in package.json', homepage, here],
].filter(([, actual, wanted]) => actual !== wanted);

for (const [name, actual, wanted] of mismatches) {
	console.error(`${name} is ${actual}, and must be ${wanted}`);
}
process.exitCode = mismatches.length > 0 ? 1 : 0;
