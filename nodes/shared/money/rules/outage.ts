import type { IExecuteFunctions } from 'n8n-workflow';

import { Refusal } from '../../values/refusal';
import type { Watcher } from '../once';

const MOST_UNKNOWN_IN_A_ROW = 3;

/**
 * Holds further payments back while the bank gives no clear answers, as each would have to be
 * looked for on the statement. It counts across the execution, so that a loop is held back too.
 */
export class OutageWatcher implements Watcher {
	/** Why an answer could not be noted down. */
	unrecorded?: Refusal;
	private readonly memory: { unknownInARow?: number };

	constructor(context: IExecuteFunctions) {
		this.memory = context.getContext('node');
	}

	get holdingBack(): Refusal | undefined {
		if ((this.memory.unknownInARow ?? 0) < MOST_UNKNOWN_IN_A_ROW) return undefined;
		return new Refusal(
			'unavailable',
			`The bank gave no clear answer to ${MOST_UNKNOWN_IN_A_ROW} payments in a row, so the rest were held back`,
			'Run the same rows again once the bank is back.',
		);
	}

	/** A retry adds no further unknown, so a few old ones never block a sheet. */
	afterTry(refusal: Refusal | undefined, isRetry: boolean): void {
		if (refusal?.facts.inDoubt && refusal.kind !== 'rejected') {
			if (!isRetry) this.memory.unknownInARow = (this.memory.unknownInARow ?? 0) + 1;
		} else if (!refusal || refusal.facts.httpStatus) this.memory.unknownInARow = 0;
	}

	couldNotRecord(refusal: Refusal): void {
		this.unrecorded = refusal;
	}
}
