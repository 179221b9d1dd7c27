import type { App } from '../../transport/app';
import { referenceStart } from '../../values/listReference';
import { attemptNow } from '../../values/refusal';
import { isLive } from '../live';
import type { Environment, RegisterRow } from './columns';
import { nameOf, type Register } from './Register';
import { is, type Condition } from './Table';

/** Undefined where the credential has no address for this operation. */
function environmentOf(app: App, operation: string): Environment | undefined {
	const live = attemptNow(() => isLive(app, operation));
	if (live.ok) return live.value ? 'live' : 'test';
	return undefined;
}

/** A test payment never stands for a live one, so a credential sees only the rows of its addresses. */
export async function visibleRows(
	register: Register,
	conditions: Condition[],
	limit = Infinity,
): Promise<RegisterRow[]> {
	const { app } = register;
	const [personal, business] = ['transfer.create', 'refund.create'].map((operation) =>
		environmentOf(app, operation),
	);
	if (personal && personal === (business ?? personal))
		return await register.list([...conditions, is('environment', personal)], limit);
	const rows = await register.list(conditions);
	return rows
		.filter((row) => row.environment === environmentOf(app, row.operation))
		.slice(0, limit);
}

/** The rows of every operation with this reference, whatever its letter case and spacing. */
export async function rowsWithReference(
	register: Register,
	reference: string,
): Promise<RegisterRow[]> {
	// SQLite knows the letter case of plain letters only. The pattern narrows, and the key decides.
	const value = `%${reference.replace(/[^\x21-\x7e]+/g, '%')}`;
	const rows = await visibleRows(register, [
		{ columnName: 'uniqueReference', condition: 'ilike', value },
	]);
	return rows.filter(
		(row) => register.keyOf(nameOf(row)) === register.keyOf({ ...nameOf(row), reference }),
	);
}

/** The rows that Payment List → Read named after this invoice number and a supplier's account. */
export async function rowsOfInvoice(register: Register, invoice: string): Promise<RegisterRow[]> {
	const start = referenceStart(invoice);
	const value = `${start.replace(/[^\x21-\x7e]+/g, '%')}%`;
	const rows = await visibleRows(register, [
		{ columnName: 'uniqueReference', condition: 'ilike', value },
	]);
	return rows.filter(({ uniqueReference }) => uniqueReference.replace(/\d{5,}$/, '') === start);
}
