import { spawnSync } from 'node:child_process';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';

const SLOW_MS = 300_000;

/** Lints each text as if it were that file, in one process, and gives its findings. */
function lint(planted: Record<string, string[]>): string[][] {
	const script = `
		const linter = new (require('eslint').ESLint)();
		const all = Object.entries(${JSON.stringify(planted)}).map(([filePath, lines]) =>
			linter.lintText(lines.join('\\n'), { filePath }));
		Promise.all(all).then((results) => console.log(JSON.stringify(results.flat())));`;
	const { stdout } = spawnSync(process.execPath, ['-e', script], {
		cwd: PROJECT_ROOT,
		encoding: 'utf8',
	});
	return JSON.parse(stdout).map(({ messages }) =>
		messages.map(({ line, ruleId }) => `${line} ${ruleId}`),
	);
}

test(
	'lint fails on a climb, on a circle, on reaching into a record and on setting a stage',
	() => {
		const [inValues, inMoney] = lint({
			'nodes/shared/values/text.ts': [
				"export { runOperation } from '../router';",
				"export { resources } from '../../NedbankEft/actions';",
				"import { parseRand } from './amount';",
				'export const parse = parseRand;',
			],
			'nodes/shared/money/batch.ts': [
				"export { Table } from './records/register/Table';",
				"export { restored } from './lifecycle';",
				"export const paid = { stage: 'answered' };",
			],
		});
		expect(inValues).toEqual(
			expect.arrayContaining([
				'1 layout/no-restricted-paths',
				'2 layout/no-restricted-paths',
				'3 layout/no-cycle',
			]),
		);
		expect(inMoney).toEqual([
			'1 layout/no-restricted-paths',
			'2 @typescript-eslint/no-restricted-imports',
			'3 no-restricted-syntax',
		]);
	},
	SLOW_MS,
);
