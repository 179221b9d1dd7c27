import { Tally } from '../../testkit/money/tally';
import { type Counts, TITLES } from './records';
import type { Findings } from './share';

/** The two failures differ, so that a crash cannot pass for a wrong being caught. */
export const EXIT = { passed: 0, wrong: 1, provesNothing: 2 };

/** Prints what the processes found together, and gives the exit code. */
export function printFindings(all: Findings[]): number {
	const sum = (name: keyof Counts): Tally => {
		const tally = new Tally();
		for (const [key, count] of all.flatMap(({ counts }) => counts[name])) tally.add(key, count);
		return tally;
	};
	const names = Object.keys(TITLES) as Array<keyof Counts>;
	for (const name of names.filter((one) => sum(one).entries.length > 0))
		console.log(`\n${sum(name).table(`${TITLES[name]}: ${sum(name).total}`)}`);
	const busy = Math.round(all.reduce((total, one) => total + one.processorSeconds, 0));
	console.log(`\n${Math.round(process.uptime())} s, with ${busy} s of processor time`);
	if (sum('wrongs').total > 0) {
		console.log(['FAILED. For example:', ...all.flatMap((one) => one.examples)].join('\n  '));
		return EXIT.wrong;
	}
	const missing = names.filter((name) => name !== 'wrongs').flatMap((name) => sum(name).unseen);
	console.log(missing.length > 0 ? `FAILED. None of: ${missing.join('; ')}` : 'PASSED');
	return missing.length > 0 ? EXIT.provesNothing : EXIT.passed;
}
