import { randomUUID } from 'node:crypto';

import {
	payeeAccountField,
	payeeBankField,
	payeeNameField,
} from '../../../shared/descriptions/commonFields';
import { optionalText } from '../../../shared/descriptions/fields';
import type { WholeOperation } from '../../../shared/actionNode';
import type { ItemEnd } from '../../../shared/operation/errors';
import type { ItemInput } from '../../../shared/operation/input';
import { localTime } from '../../../shared/values/day';
import { groupBy } from '../../../shared/values/groups';
import {
	parseAccountNumber,
	parseBranchCode,
	parseMobile,
} from '../../../shared/values/identifiers';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { textOfAtMost } from '../../../shared/values/text';
import {
	actInEditorField,
	isOnlyTrying,
	parsePerson,
	personField,
	refuseAgent,
} from '../paymentRun/common';
import { confirmationsIn, historyFor } from '../paymentRun/history';
import { destinationItem } from '../paymentRun/items';
import { safe } from '../paymentRun/pages/summary';
import { counted } from '../paymentRun/pages/words';
import {
	destinationInWords,
	isSame,
	numberKey,
	Payees,
	supplierKey,
} from '../paymentRun/plan/Payees';
import type { Confirmation, Destination } from '../paymentRun/plan/types';
import { isOpen, isPreparer, signed, type Run } from '../paymentRun/run';
import { Runs } from '../paymentRun/Runs';

function confirmationOf(input: ItemInput): Confirmation {
	const mobile = input.optional('options.mobileNumber', parseMobile);
	const to: Destination = mobile
		? { number: mobile.local, isMobile: true }
		: {
				number: input.get('payeeAccountNumber', parseAccountNumber),
				branchCode: input.get('payeeBranchCode', parseBranchCode),
			};
	const payeeName = input.get('payeeName', textOfAtMost(350));
	return { payeeName, to, ...signed(input.get('confirmedBy', parsePerson)) };
}

/** The open runs that each supplier is in, or is held from. */
function bySupplier(runs: Run[]): Map<string, Array<{ run: Run }>> {
	const named = runs.flatMap((run) =>
		[...run.payments, ...run.held.map(({ bill }) => bill)].map(({ payeeName }) => ({
			payeeName,
			run,
		})),
	);
	return groupBy(named, ({ payeeName }) => supplierKey(payeeName));
}

/** What the person should look at once more. */
function noteOn(
	{ payeeName, to }: Confirmation,
	payees: Payees,
	listed: Confirmation[],
): string | null {
	const [last, sharer] = [payees.last(payeeName), payees.sharer(payeeName, to, listed)];
	const notes = [
		last && !isSame(last.to, to) && `This replaces ${destinationInWords(last.to)}.`,
		sharer && `It is also that of ${sharer}.`,
	];
	return notes.filter(Boolean).join(' ') || null;
}

export const confirmPayee: WholeOperation = {
	value: 'confirm',
	name: 'Confirm',
	action: "Confirm payee's account",
	description:
		"Record who has checked a supplier's bank account, so that payment runs may pay it. It takes a whole supplier list too.",
	fields: [
		payeeNameField,
		{ ...payeeBankField, required: false },
		{ ...payeeAccountField, required: false },
		personField('Confirmed By', 'confirmedBy'),
		actInEditorField('Confirm'),
	],
	options: [
		optionalText({
			label: 'Mobile Number',
			name: 'mobileNumber',
			example: '082 123 4567',
			description: 'For someone who is paid by phone. It takes the place of the bank and account.',
		}),
	],
	async whole({ context, bank: { app }, inputs }) {
		refuseAgent(context, 'confirm a payee');
		const runs = new Runs(context, app);
		const open = bySupplier(app.isOn('soleOwner') ? [] : (await runs.list()).filter(isOpen));
		const met = new Map<string, Confirmation>();
		const read = inputs.map((input) =>
			attemptNow(() => {
				const one = confirmationOf(input);
				const key = supplierKey(one.payeeName);
				const own = open.get(key)?.find(({ run }) => isPreparer(run, one.by));
				if (own)
					throw badValue(
						`${one.by} prepared run ${own.run.runId}, and so may not confirm ${one.payeeName}`,
						"Ask another person. If you run the business alone, turn on 'Sole Owner' in the credential.",
					);
				if (!isSame((met.get(key) ?? one).to, one.to))
					throw badValue(
						`${one.payeeName} is in the list with two accounts`,
						'Keep the right one.',
					);
				met.set(key, one);
				return one;
			}),
		);
		const failures = read.map((one, index): ItemEnd =>
			one.ok
				? undefined
				: { failure: { refusal: one.refusal, index, moneyNote: 'No payee was confirmed.' } },
		);
		// Half a list would look like all of it in the next run.
		if (failures.some(Boolean)) return failures.filter(Boolean);

		const { past, confirmations } = await historyFor(runs.register, { preparations: [] });
		const payees = new Payees(past, confirmations);
		const listed = groupBy(met.values(), ({ to }) => numberKey(to));
		const dryRun = isOnlyTrying(context);
		if (!dryRun)
			await confirmationsIn(runs.register).addAll(
				[...met.values()].map((data) => ({ id: randomUUID(), data })),
			);

		const all = read.flatMap((one) => (one.ok ? [one.value] : []));
		const notes = all.map((one) => noteOn(one, payees, listed.get(numberKey(one.to)) ?? []));
		const rows = all.map(
			({ payeeName, to }, at) =>
				`<li><strong>${safe(payeeName)}</strong>: ${destinationInWords(to)}. ${safe(notes[at] ?? '')}</li>`,
		);
		const page = {
			title: `${counted(met.size, 'payee')} ${dryRun ? 'would be ' : ''}confirmed`,
			summaryHtml: `<ul>${[...rows.filter((_row, at) => notes[at]), ...rows.filter((_row, at) => !notes[at])].join('')}</ul>`,
		};
		return all.map(({ payeeName, to, by, at: moment }, at) => {
			if (notes[at]) inputs[at].warn(`${payeeName}: ${notes[at]}`);
			const simple = {
				payeeName,
				...destinationItem(to),
				confirmed: !dryRun,
				confirmedBy: by,
				confirmedAt: localTime(Date.parse(moment)),
				note: notes[at],
				...(dryRun && { dryRun }),
				...(at === 0 && page),
			};
			return { results: [{ simple, raw: simple }] };
		});
	},
};
