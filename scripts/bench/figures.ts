export const ROUNDS = 5;

/** One line of the report. `met` is undefined for a figure that has no target. */
export interface Figure {
	work: string;
	measured: string;
	target?: string;
	met?: boolean;
}

export function median(values: number[]): number {
	return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs the rivals in turn, round after round, so that a slow spell of the machine hits them all. */
export async function inTurns<Name extends string, T>(
	rivals: Record<Name, () => Promise<T>>,
	warmUps = 1,
): Promise<Record<Name, T[]>> {
	const names = Object.keys(rivals) as Name[];
	const results = Object.fromEntries(names.map((name) => [name, [] as T[]])) as Record<Name, T[]>;
	for (let round = -warmUps; round < ROUNDS; round++) {
		for (const name of names) {
			const result = await rivals[name]();
			if (round >= 0) results[name].push(result);
		}
	}
	return results;
}

export function medianOf<T>(runs: T[], read: (run: T) => number): number {
	return median(runs.map(read));
}

/** A time means nothing if the work was not done. */
export function expectDone(runs: Array<{ good: number }>, count: number): void {
	const short = runs.find(({ good }) => good !== count);
	if (short) throw new Error(`A run gave ${short.good} results in place of ${count}`);
}

export function asRow({ work, measured, target = '', met }: Figure): string {
	return `| ${work} | ${measured} | ${target} | ${met === undefined ? '' : met ? 'Yes' : '**No**'} |`;
}
