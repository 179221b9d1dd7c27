import { createHash } from 'node:crypto';

/** A seeded stream of choices. Streams with different names do not disturb each other. */
export class Random {
	private drawn = 0;

	constructor(private readonly name: string) {}

	/** From 0 up to, but not including, 1. */
	next(): number {
		return (
			createHash('sha256').update(`${this.name} ${this.drawn++}`).digest().readUInt32BE() / 2 ** 32
		);
	}

	chance(share: number): boolean {
		return this.next() < share;
	}

	pick<T>(choices: readonly T[]): T {
		return choices[Math.floor(this.next() * choices.length)];
	}
}
