import { dayAt } from '../../../../shared/values/day';
import { groupBy } from '../../../../shared/values/groups';
import { suppliersInvoice } from '../../../../shared/values/listReference';
import { inWords } from '../../../../shared/values/writtenDate';
import type { Confirmation, Destination, PastBill } from './types';

/** Equal however the name is spaced, capitalised or closed with (Pty) Ltd. */
export function supplierKey(payeeName: string): string {
	return suppliersInvoice(payeeName, '');
}

export function numberKey({ number }: Destination): string {
	return number.replace(/^0+/, '');
}

export function isSame(one: Destination, other: Destination): boolean {
	const banks = [one.branchCode, other.branchCode];
	return (
		numberKey(one) === numberKey(other) && (banks[0] === banks[1] || banks.includes(undefined))
	);
}

export function destinationInWords({ number, branchCode, isMobile }: Destination): string {
	if (isMobile) return `mobile number ${number}`;
	return `account ${number}${branchCode ? ` at branch ${branchCode}` : ''}`;
}

export const dayInWords = (at: string): string => inWords(dayAt(Date.parse(at)));

type Known = Pick<Confirmation, 'payeeName' | 'to' | 'at'> & { by?: string };

const HOW_TO_CONFIRM =
	'Someone other than the preparer must phone them on a number that you already had, and record that with Payee → Confirm.';

/** Whom the business has paid or confirmed, and where. */
export class Payees {
	/** Newest first. */
	private readonly bySupplier: Map<string, Known[]>;
	private readonly byNumber: Map<string, Known[]>;

	constructor(past: PastBill[], confirmations: Confirmation[]) {
		const known: Known[] = [...confirmations, ...past.filter(({ cents }) => cents > 0)];
		const times = new Map(known.map((one) => [one, Date.parse(one.at)]));
		known.sort((a, b) => times.get(b)! - times.get(a)!);
		this.bySupplier = groupBy(known, ({ payeeName }) => supplierKey(payeeName));
		const latest = [...this.bySupplier.values()].map(([one]) => one);
		this.byNumber = groupBy(latest, ({ to }) => numberKey(to));
	}

	last(payeeName: string): Known | undefined {
		return this.bySupplier.get(supplierKey(payeeName))?.[0];
	}

	/** The last place paid, or the last that a person confirmed. */
	knows(payeeName: string, to: Destination): boolean {
		const known = this.bySupplier.get(supplierKey(payeeName)) ?? [];
		return [known[0], known.find(({ by }) => by)].some((one) => one && isSame(one.to, to));
	}

	/** Tells the approver of a change that was confirmed and has not been paid to yet. */
	change(payeeName: string, to: Destination): string | undefined {
		const known = this.bySupplier.get(supplierKey(payeeName)) ?? [];
		const [paid, confirmed] = [known.find(({ by }) => !by), known.find(({ by }) => by)];
		if (!paid || !confirmed || isSame(paid.to, to)) return undefined;
		return `Changed from ${destinationInWords(paid.to)}, as ${confirmed.by} confirmed on ${dayInWords(confirmed.at)}.`;
	}

	/** Another supplier whose money goes to the same place. */
	sharer(payeeName: string, to: Destination, listed: Array<Omit<Known, 'at'>>): string | undefined {
		const key = supplierKey(payeeName);
		const isOther = (one: Omit<Known, 'at'>) =>
			isSame(one.to, to) && supplierKey(one.payeeName) !== key;
		return (listed.find(isOther) ?? this.byNumber.get(numberKey(to))?.find(isOther))?.payeeName;
	}

	/** Why nothing may be paid there yet. `listed` is who else in this run has the number. */
	objection(
		payeeName: string,
		to: Destination,
		listed: Array<Omit<Known, 'at'>>,
	): string | undefined {
		if (this.knows(payeeName, to)) return undefined;
		const last = this.last(payeeName);
		if (last)
			return `The ${destinationInWords(to)} differs from the ${destinationInWords(last.to)} that was last ${last.by ? 'confirmed' : 'paid'}, on ${dayInWords(last.at)}. ${HOW_TO_CONFIRM}`;
		const sharer = this.sharer(payeeName, to, listed);
		return sharer && `The ${destinationInWords(to)} is also that of ${sharer}. ${HOW_TO_CONFIRM}`;
	}
}
