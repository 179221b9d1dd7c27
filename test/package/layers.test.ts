import { spawnSync } from 'node:child_process';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';

const SLOW_MS = 300_000;

test(
	'lint fails on a climb and on a circle',
	() => {
		const planted = [
			"export { runOperation } from '../router';",
			"export { resources } from '../../NedbankEft/actions';",
			"import { parseRand } from './amount';",
			'export const parse = parseRand;',
		].join('\n');
		const args = ['--stdin', '--stdin-filename', 'nodes/shared/values/text.ts', '--format', 'json'];
		const { stdout } = spawnSync(process.execPath, ['node_modules/eslint/bin/eslint.js', ...args], {
			cwd: PROJECT_ROOT,
			input: planted,
			encoding: 'utf8',
		});
		const found = JSON.parse(stdout)[0].messages.map(({ line, ruleId }) => `${line} ${ruleId}`);
		expect(found).toEqual(
			expect.arrayContaining([
				'1 layout/no-restricted-paths',
				'2 layout/no-restricted-paths',
				'3 layout/no-cycle',
			]),
		);
	},
	SLOW_MS,
);
