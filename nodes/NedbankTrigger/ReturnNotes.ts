import type { IDataObject } from 'n8n-workflow';

import { RecentMap } from '../shared/transport/memory';
import { isTurnedDown } from '../shared/values/paymentStatus';
import { NOT_SENT, UNKNOWN } from './events';

/** How far the trigger got with one approval. */
export interface ReturnNote {
	/** The status of its last event. Empty until there has been one. */
	status: string;
	/** Equal for all links of one reference. Empty where the register keeps those apart. */
	referenceKey: string;
	/** Sealed. It is kept until the outcome is clear, so that a reload can finish the work. */
	token: string;
	/** Its last try with no register, in milliseconds. Release 0.2.0 kept none. */
	triedAt?: number;
}

/** In static data, oldest first, as `returns`. */
type Stored = Array<
	[consentId: string, status: string, referenceKey: string, token: string, triedAt?: number]
>;

const EMPTY: ReturnNote = { status: '', referenceKey: '', token: '' };

/** Whether the workflow has been told what came of it. */
export function isClear(status = ''): boolean {
	return status !== '' && status !== UNKNOWN;
}

/** The approvals that this trigger has acted on, by consent ID. */
export class ReturnNotes {
	private readonly notes: RecentMap<ReturnNote>;

	/** Release 0.1.0 kept no notes, so a missing one says nothing about a time before `since`. */
	constructor(
		capacity: number,
		readonly since: number,
	) {
		this.notes = new RecentMap(capacity);
	}

	get(consentId: string): ReturnNote | undefined {
		return this.notes.get(consentId);
	}

	update(consentId: string, changes: Partial<ReturnNote>): void {
		const note = { ...EMPTY, ...this.get(consentId), ...changes };
		this.notes.set(consentId, isClear(note.status) ? { ...note, token: '' } : note);
	}

	forget(consentId: string): void {
		this.notes.delete(consentId);
	}

	/** The consents of a reference that may have been paid. */
	handedIn(referenceKey: string): string[] {
		return [...this.notes]
			.filter(([, note]) => note.referenceKey === referenceKey)
			.filter(([, { status }]) => status !== NOT_SENT && !isTurnedDown(status))
			.map(([consentId]) => consentId);
	}

	wasTurnedDown(referenceKey: string): boolean {
		return [...this.notes.values()].some(
			(note) => note.referenceKey === referenceKey && isTurnedDown(note.status),
		);
	}

	/** Takes up what another process, or this one before a restart, has saved. */
	readFrom(stored: IDataObject): void {
		for (const [consentId, status, referenceKey, token, triedAt] of (stored.returns ??
			[]) as Stored) {
			const known = this.get(consentId);
			if (!known || (isClear(status) && !isClear(known.status)))
				this.update(consentId, { status, referenceKey, token, triedAt });
			else if (triedAt && triedAt > (known.triedAt ?? 0)) this.update(consentId, { triedAt });
		}
	}

	writeTo(stored: IDataObject): void {
		stored.returnsSince = this.since;
		stored.returns = [...this.notes].map(
			([consentId, { status, referenceKey, token, triedAt }]) => [
				consentId,
				status,
				referenceKey,
				token,
				...(triedAt ? [triedAt] : []),
			],
		);
	}
}
