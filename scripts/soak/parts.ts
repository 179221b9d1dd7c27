import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { PAYMENT_PAGE } from './invoice';
import { STORIES } from './stories';

/** One operation, with a bank and an n8n of its own. */
export interface Part {
	name: string;
	operation: string;
	hasRegister: boolean;
	seed: number;
	/** Its place among all the parts, whichever of them are run. */
	place: number;
}

/** Plays a part through its first day and the hours after. */
export interface Player {
	firstDay(instructions: number): Promise<void>;
	hoursLater(hours: number): Promise<void>;
	/** Days later, with nothing failing any more. */
	bringToEnd(): Promise<void>;
	closeBooks(): Promise<void>;
}

/** Pages have many more ways to go than any one operation. */
const PAGE_PARTS = 4;

/** Every operation with n8n's own record, and where the build has a register, with that too. */
export function allParts(seed: number, withRegister: boolean): Part[] {
	const operations = MONEY_OPERATIONS.map(({ name }) => name);
	const alone = operations.map((name) => ({ name, operation: name, hasRegister: false }));
	const registered = [
		...operations.map((operation) => ({ name: `${operation} with the register`, operation })),
		...Array.from({ length: PAGE_PARTS }, (_none, at) => ({
			name: `${PAYMENT_PAGE.name} ${at + 1}`,
			operation: PAYMENT_PAGE.name,
		})),
		...STORIES.flatMap(({ name, parts }) =>
			Array.from({ length: parts }, (_none, at) => ({
				name: `${name} ${at + 1}`,
				operation: name,
			})),
		),
	].map((part) => ({ ...part, hasRegister: true }));
	return [...alone, ...(withRegister ? registered : [])].map((part, place) => ({
		...part,
		seed,
		place,
	}));
}
