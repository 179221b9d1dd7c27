import { date, dropdown, optionalText } from '../../../shared/descriptions/fields';
import type { WholeOperation } from '../../../shared/actionNode';
import { fitsAnEntry } from '../../../shared/money/records';
import type { ItemInput } from '../../../shared/operation/input';
import { mapWithPauses } from '../../../shared/operation/pool';
import { parseLevel } from '../../../shared/values/amount';
import { parseHolidays } from '../../../shared/values/businessDays';
import { parseDay, today } from '../../../shared/values/day';
import { parseAccountNumber } from '../../../shared/values/identifiers';
import { parsePayPeriod } from '../../../shared/values/payPeriod';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { newRunId } from '../../../shared/values/runId';
import { parseLine, textOfAtMost } from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import { transferFields } from '../transfer/transfer';
import { billOf } from './bills';
import { checkMaximums, guardRails, parsePerson, personField } from './common';
import { historyFor } from './history';
import { runItem } from './items';
import { planRun } from './plan/plan';
import { digestOf, isOpen, isPreparer, payDateFor, signed, type Run } from './run';
import { Runs } from './Runs';

function parseNames(value: unknown): string[] {
	const names = [value].flat().flatMap((one) => String(one).split(/[,;\n]/));
	return names.filter((name) => name.trim()).map(parseLine);
}

function headOf(input: ItemInput): Omit<Run, 'payments' | 'held' | 'leftOut' | 'isPractice'> {
	const balance = input.optional('options.balance', parseLevel);
	const wanted = input.optional('payDate', parseDay);
	const holidays = input.optional('options.extraHolidays', parseHolidays) ?? [];
	return {
		runId: '',
		state: 'open',
		fromAccountNumber: input.get('fromAccountNumber', parseAccountNumber),
		fromAccountHolder: input.get('fromAccountHolder', textOfAtMost(350)),
		batchName: input.optional('options.batchName', textOfAtMost(350)),
		...(wanted ? payDateFor(wanted, today(), holidays) : { payDate: today() }),
		balance: balance === undefined ? undefined : centsOf(balance),
		released: input.optional('options.release', parseNames) ?? [],
		isForVouchers: input.optionalChoice('options.payTo') === 'voucher',
		preparations: [signed(input.get('preparedBy', parsePerson))],
		removals: [],
	};
}

function named(run: Run, runId: string): Run {
	const payments = run.payments.map((one, at) => ({
		...one,
		uniqueReference: `${runId}-${at + 1}`,
	}));
	return { ...run, runId, payments };
}

/** The same run again is the one that is open already, with one more preparer. */
async function keep(runs: Runs, draft: Run): Promise<Run> {
	const digest = digestOf(draft);
	const isSame = (run: Run): boolean =>
		isOpen(run) && run.payDate === draft.payDate && digestOf(run) === digest;
	const earlier = (await runs.list()).find(isSame);
	if (earlier) {
		const [preparation] = draft.preparations;
		const { held, leftOut, balance, released } = draft;
		const run = await runs.change(earlier.runId, (run) => {
			if (!isSame(run)) return undefined;
			const more = isPreparer(run, preparation.by) ? [] : [preparation];
			const preparations = [...run.preparations, ...more];
			return { ...run, held, leftOut, balance, released, preparations };
		});
		if (isSame(run)) return run;
	}
	for (;;) {
		const run = named(draft, newRunId());
		if (await runs.add(run)) return run;
	}
}

export const prepareRun: WholeOperation = {
	value: 'prepare',
	name: 'Prepare',
	action: 'Prepare payment run',
	description:
		'Turn unpaid bills into one checked payment for each supplier, for a second person to approve. It pays nothing.',
	fields: [
		...transferFields.filter(({ name }) => name.startsWith('from')),
		date({
			label: 'Pay Date',
			name: 'payDate',
			description:
				'Today if it is empty. A weekend or public holiday moves it to the business day before.',
		}),
		personField('Prepared By', 'preparedBy'),
	],
	options: [
		optionalText({
			label: 'Balance',
			name: 'balance',
			example: '250000',
			description: 'What is in the account. The run then says whether that covers it.',
		}),
		optionalText({
			label: 'Batch Name',
			name: 'batchName',
			example: 'March suppliers',
			description:
				"What your own statement shows after the run's ID, as far as it fits. The payee's name if not set.",
		}),
		date({
			label: 'Due By',
			name: 'dueBy',
			description: 'Leave out bills that are due after this day',
		}),
		optionalText({
			label: 'Extra Public Holidays',
			name: 'extraHolidays',
			example: '2029-05-30',
			description: 'Days that were proclaimed, such as an election day, with commas between them',
		}),
		...guardRails('maxPerPayment', 'maxPerRun'),
		dropdown({
			label: 'Pay To',
			name: 'payTo',
			choices: { account: 'Bank Accounts', voucher: 'Cash Vouchers', wallet: 'Wallets' },
			description:
				"Vouchers and wallets go to the list's mobile numbers. For vouchers, an amount above R5000 becomes several, and one that is no multiple of R10 is held.",
		}),
		optionalText({
			label: 'Period',
			name: 'period',
			example: 'March 2027',
			description:
				'For a list with no invoice numbers, such as salaries. Each payee is paid once for a period.',
		}),
		optionalText({
			label: 'Release Bills',
			name: 'release',
			example: 'INV-1001, INV-1002',
			description:
				'Invoice numbers that were held as a likely duplicate or as part paid, and that you have checked. Where several payees have the number, add the name: INV-7 for Karoo Feeds.',
		}),
	],
	async whole({ context, bank: { app }, inputs }) {
		const [input] = inputs;
		const runs = new Runs(context, app);
		const head = headOf(input);
		const period = input.optional('options.period', parsePayPeriod);
		const isByPhone = (input.optionalChoice('options.payTo') ?? 'account') !== 'account';
		const dueBy = input.optional('options.dueBy', parseDay);
		const read = await mapWithPauses(context.getInputData(), ({ json }, at) =>
			attemptNow(() => billOf(json, { period, isByPhone }, (warning) => inputs[at].warn(warning))),
		);
		// A run without one of its rows could leave a credit note out, so one bad row stops them all.
		for (const [index, one] of read.entries())
			if (!one.ok) return [{ failure: { refusal: one.refusal, index } }];
		const bills = read.flatMap((one) => (one.ok && one.value) || []);

		const history = await historyFor(runs.register, head);
		const plan = planRun({ ...head, bills, dueBy, ...history });
		const draft = named({ ...head, ...plan, isPractice: app.isPractice } as Run, '');
		checkMaximums(input, draft);
		const isEmpty = plan.payments.length + plan.held.length === 0;
		if (!isEmpty && !fitsAnEntry(draft))
			throw badValue(
				`These ${bills.length} bills are too many for one run: the register cannot keep it`,
				"Split the list, with all of a supplier's bills and credit notes in the same part, and prepare a run from each.",
			);
		const run = isEmpty ? draft : await keep(runs, draft);
		return [{ results: [await runItem(run, input)], sources: inputs.map((_input, at) => at) }];
	},
};
