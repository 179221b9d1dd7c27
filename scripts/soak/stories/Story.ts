import type { RunResult } from '../../../testkit/engine';
import type { Wrong } from '../../../testkit/money/audit';
import type { MoneyOperation } from '../../../testkit/money/operations';
import type { Office } from '../Office';

/** One supplier, order, invoice or day: something that several operations act on in turn. */
export abstract class Subject {
	readonly story: string[] = [];

	constructor(
		readonly office: Office,
		readonly reference: string,
	) {}

	/** Holds the bank's books against all that was said since the last audit. */
	abstract audit(): Promise<void>;

	/** With nothing failing any more, a person follows our advice. Gives how it ended, if it did. */
	abstract bringToEnd(): Promise<string | undefined>;

	wrong(wrong: Wrong, source: string): void {
		this.office.records.audit.note(wrong, this.office.part.name, this, source);
	}

	async underFaults<T>(work: () => Promise<T>, isDown = false): Promise<T> {
		const result = await this.office.underFaults(work, isDown);
		const met = [...new Set(this.office.saboteur.met.splice(0))];
		if (met.length > 0) this.story.push(`met: ${met.join('; ')}`);
		this.office.undoEdits();
		return result;
	}

	protected told(what: string, { error }: RunResult, otherwise: unknown): void {
		this.story.push(`${what}: ${error?.message ?? JSON.stringify(otherwise)}`);
	}
}

/** A part of the campaign in which each subject goes through a few steps, in any order. */
export interface Story<One extends Subject = Subject> {
	name: string;
	/** The faults are aimed at the request that books this. */
	operation: MoneyOperation;
	/** The instructions that one subject counts for. */
	size: number;
	/** How many parts of the campaign play it. */
	parts: number;
	open(office: Office, serial: number): Promise<One>;
	steps: Record<string, (subject: One) => Promise<unknown>>;
}

export function story<One extends Subject>(own: Story<One>): Story {
	return own as unknown as Story;
}

export function inCents(amount: unknown): number {
	return Math.round(Number(amount) * 100);
}

export function total(entries: Array<{ amount: number }>): number {
	return entries.reduce((sum, { amount }) => sum + amount, 0);
}
