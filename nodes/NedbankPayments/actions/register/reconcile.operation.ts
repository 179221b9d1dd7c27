import { notice, toggle } from '../../../shared/descriptions/fields';
import type { Payment } from '../../../shared/money/payment';
import { requiredRegister, type Register } from '../../../shared/money/records';
import type { WholeOperation } from '../../../shared/actionNode';
import { isTool } from '../../../shared/operation/errors';
import { inPool } from '../../../shared/operation/pool';
import { linesOf, type Line } from '../../../shared/payments/clearing/lines';
import type { Finding } from '../../../shared/payments/clearing/match';
import { claim, examine, sightingOf } from '../../../shared/payments/clearing/register';
import { badValue } from '../../../shared/values/refusal';
import { resultOf, strayOf, unexpectedOf, type Reconciled } from './reconcile/results';
import { summaryOf } from './reconcile/summary';

const AT_A_TIME = 4;

/** A file's one debit is claimed once for all its payments. */
type Claims = Map<Line, Promise<boolean>>;

async function record(register: Register, claims: Claims, seen: Payment, finding: Finding) {
	let [payment, isNews] = [seen, false];
	for (const [type, line] of [
		['cleared', finding.debit],
		['returned', finding.credit],
	] as const) {
		if (!line || seen.stage === 'returned') continue;
		if (!claims.has(line)) claims.set(line, claim(register, seen, line));
		if (!(await claims.get(line))) continue;
		// If it has gone again meanwhile, the line is that of the earlier try.
		const reported = await register.report(seen, (now) =>
			now.attempt === seen.attempt && now.sentAt === seen.sentAt
				? { type, line: sightingOf(line), detail: `Statement line "${line.text}" of ${line.day}` }
				: undefined,
		);
		payment = reported.payment;
		isNews ||= reported.written;
	}
	return { payment, isNews };
}

async function reconcile(register: Register, lines: Line[]): Promise<Reconciled[]> {
	const { findings, strays, unexpected } = await examine(
		register,
		(await register.list()).reverse(),
		lines,
	);
	const all = [...findings];
	const shown = new Set(lines.map(({ day, cents }) => `${day} ${cents / 100}`));
	const claims: Claims = new Map();
	const attempts = await inPool(all.length, AT_A_TIME, true, async (at) => {
		const [seen, finding] = all[at];
		const { payment, isNews } = await record(register, claims, seen, finding);
		const line = payment.stage === 'returned' ? payment.credit : payment.debit;
		const isShown = line !== undefined && shown.has(`${line.date} ${line.amount}`);
		// What the bank has confirmed, or a person has resolved, needs no statement.
		const isSettled = payment.paid || payment.status?.startsWith('ResolvedAs');
		const isOpen = !line && !isSettled && payment.stage !== 'returned' && payment.sentAt;
		const hasDoubt = finding.candidates.length > 0 && payment.stage !== 'returned';
		if (!isShown && !isOpen && !hasDoubt) return [];
		return [resultOf(payment, finding.candidates, Boolean(line) && !isNews)];
	});
	const results = attempts.flatMap((tried) => {
		if (tried && !tried.ok) throw tried.refusal;
		return tried?.value ?? [];
	});
	return [...results, ...strays.map(strayOf), ...unexpected.map(unexpectedOf)];
}

export const reconcileRegister: WholeOperation = {
	value: 'reconcile',
	name: 'Reconcile',
	action: 'Reconcile payments with statement',
	description: 'Find which payments a statement shows as cleared or returned, and record that',
	fields: [
		notice(
			'reconcileNotice',
			'Connect Statement → Read or Transaction → Get Many. What the statement shows is recorded, from the editor too. Statements may overlap.',
		),
	],
	options: [
		toggle({
			label: 'Give One Summary',
			name: 'asSummary',
			description:
				'Whether to give one item with counts, a page and a workbook, in place of an item for each payment',
		}),
	],
	async whole({ context, bank, inputs }) {
		if (isTool(context.getNode()))
			throw badValue(
				'An AI agent may not reconcile payments',
				'A return makes bills payable again, so use an ordinary node.',
			);
		const register = requiredRegister(context, bank.app);
		const asSummary = inputs[0].isOn('options.asSummary');
		const all = await reconcile(register, linesOf(context.getInputData().map(({ json }) => json)));
		const results = asSummary
			? [await summaryOf(all, inputs[0])]
			: all.map((simple) => ({ simple, raw: simple }));
		return [{ results }];
	},
};
