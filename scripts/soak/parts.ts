import { MONEY_OPERATIONS } from '../../testkit/money/operations';

/** One operation, with a bank and an n8n of its own. */
export interface Part {
	name: string;
	operation: string;
	seed: number;
	/** Its place among all the parts, whichever of them are run. */
	place: number;
}

/** Plays a part through its first day and the hours after. */
export interface Player {
	firstDay(instructions: number): Promise<void>;
	hoursLater(hours: number): Promise<void>;
	closeBooks(): Promise<void>;
}

export function allParts(seed: number): Part[] {
	return MONEY_OPERATIONS.map(({ name }, place) => ({ name, operation: name, seed, place }));
}
