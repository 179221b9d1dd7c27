import type { Register } from '../../shared/money/records';
import { KINDS, type Kind } from '../../shared/payments/kinds';
import { inTurn } from '../../shared/transport/memory';
import { attempt } from '../../shared/values/refusal';
import { Allowance } from '../allowance';
import type { Call } from '../Call';

/** The operation of each payment that the register has, by its ID at the bank. */
type Found = Map<unknown, string>;

/** For each register, the IDs that wait for the look-up before theirs to end. */
const waiting = new Map<string, { ids: string[]; found: Promise<Found> }>();

/** A register that cannot be asked leaves every ID a stranger, which the bank may still know. */
async function search({ bank }: Call, register: Register, ids: string[]): Promise<Found> {
	if (!new Allowance(bank.app).take('lookUps', 'register')) return new Map();
	const rows = await attempt(async () => await register.withPaymentIds(ids));
	return new Map((rows.ok ? rows.value : []).map((row) => [row.paymentId, row.operation]));
}

/** Each look-up scans the whole table, so they go one at a time, for all the IDs that wait. */
async function operationOf(
	call: Call,
	register: Register,
	id: string,
): Promise<string | undefined> {
	const { app } = call.bank;
	const key = `ids ${app.identity} ${app.setting('registerUrl')} ${app.setting('registerName')}`;
	let batch = waiting.get(key);
	if (!batch) {
		const ids: string[] = [];
		const found = inTurn(key, async () => {
			waiting.delete(key);
			return await search(call, register, ids);
		});
		waiting.set(key, (batch = { ids, found }));
	}
	batch.ids.push(id);
	return (await batch.found).get(id);
}

/** The kinds under which this trigger, or else the register, knows an ID. None for a stranger. */
export async function knownKinds(call: Call, id: string): Promise<Kind[]> {
	const met = KINDS.filter(({ name }) => call.history.knows(name, id));
	if (met.length > 0 || !call.rows) return met;
	const operation = await operationOf(call, call.rows.register, id);
	return KINDS.filter(({ name }) => operation === `payment.${name}`);
}
