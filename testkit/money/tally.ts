/** Counts by name. Names given at the start are shown even when they stay at 0. */
export class Tally<Name extends string = string> {
	private readonly counts: Map<Name, number>;

	constructor(names: readonly Name[] = []) {
		this.counts = new Map(names.map((name) => [name, 0]));
	}

	add(name: Name, count = 1): void {
		this.counts.set(name, this.of(name) + count);
	}

	get entries(): Array<[Name, number]> {
		return [...this.counts];
	}

	of(name: Name): number {
		return this.counts.get(name) ?? 0;
	}

	get unseen(): Name[] {
		return [...this.counts.keys()].filter((name) => this.of(name) === 0);
	}

	get total(): number {
		return [...this.counts.values()].reduce((sum, count) => sum + count, 0);
	}

	table(title: string): string {
		const lines = [...this.counts].map(([name, count]) => `${String(count).padStart(8)}  ${name}`);
		return [title, ...lines].join('\n');
	}
}
