import { deepCopy } from 'n8n-workflow';

import {
	newPageId,
	PAGE_FORMAT,
	pageOf,
	pageRowName,
	pageUrl,
	type PageDetails,
	type PaymentPage,
} from '../../../shared/approvals/paymentPage';
import {
	amountField,
	descriptionOption,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { date, notice, toggle } from '../../../shared/descriptions/fields';
import type { PaymentEvent } from '../../../shared/money/events';
import { identityOf, type Identity } from '../../../shared/money/instruction';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import { askedBefore, notePageMade, requiredRegister } from '../../../shared/money/records';
import type { Input, ItemInput } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import type { App } from '../../../shared/transport/app';
import { parseRand } from '../../../shared/values/amount';
import { parseDay, parseDayToCome } from '../../../shared/values/day';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { setAt, textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, parseReference } from '../../../shared/values/text';
import { consentBody } from '../../link/consentBody';
import { payeeNotice } from '../../link/parties';
import { pageItem, withQrCode } from './common';

interface Wanted {
	reference: string;
	cells: { amount: number; currency: string; payeeName: string | null; accountNumber: string };
	details: PageDetails;
}

function wantedIn(input: Input, app: App): Wanted {
	const reference = input.get('uniqueReference', parseReference);
	const identity = identityOf(app, 'payment.domestic', reference);
	const consent = consentBody(input, kindNamed('domestic'), identity);
	return {
		reference,
		cells: {
			amount: input.get('amount', parseRand).value,
			currency: 'ZAR',
			payeeName: textAt(consent, 'Data.Initiation.CreditorAccount.Name'),
			accountNumber: input.get('payeeAccountNumber', parseAccountNumber),
		},
		details: {
			format: PAGE_FORMAT,
			consent,
			branchCode: input.get('payeeBranchCode', parseBranchCode),
			description: input.optional('options.description', parseLine),
			endDate: input.optional('options.endDate', parseDay),
		},
	};
}

/** Names what differs, where that would move other money. */
function difference({ cells, details }: Wanted, row: Payment): string | undefined {
	if (cells.amount !== row.amount) return `an 'Amount' of ${row.amount?.toFixed(2)}`;
	const branchCode = pageOf(row)?.details.branchCode ?? details.branchCode;
	const isSamePayee =
		cells.accountNumber === row.accountNumber && details.branchCode === branchCode;
	return isSamePayee ? undefined : "another 'Payee Account Number' or 'Payee Bank'";
}

function checkMayChange(input: Input, wanted: Wanted, row: Payment): void {
	const differs = difference(wanted, row);
	if (!differs) return;
	if (outcomeOf(row) !== 'notSent') {
		throw badValue(
			`"${wanted.reference}" has been paid, or is being paid, with ${differs}`,
			'Nothing was changed. Ask for any difference under a new reference.',
		);
	}
	if (!row.pageId || input.isOn('options.correctAmount')) return;
	throw badValue(
		`"${wanted.reference}" already has a page, with ${differs}`,
		"The page was not changed. If it is wrong, turn on 'Correct Unpaid Page' under 'Options'.",
	);
}

/** Nothing, where the page stands as it should or can no longer change. */
function eventFor(input: Input, app: App, wanted: Wanted, row: Payment): PaymentEvent | undefined {
	const page = pageOf(row);
	if (row.key && !page?.details.cancelledAt) checkMayChange(input, wanted, row);
	if (!page) {
		input.optional('options.endDate', parseDayToCome);
		return {
			type: 'publish',
			pageId: newPageId(app),
			page: wanted.details,
			particulars: wanted.cells,
		};
	}
	if (page.status !== 'Open' && page.status !== 'Ended') return undefined;
	// A reminder need not repeat the options, so one that is left out keeps its value.
	const { description = page.details.description, endDate = page.details.endDate } = wanted.details;
	const consent = deepCopy(wanted.details.consent);
	if (description)
		setAt(consent, 'Data.Initiation.RemittanceInformation.Unstructured', description);
	const details = { ...wanted.details, consent, description, endDate };
	// The consent's request is part of the details, so any change of amount or payee shows there.
	if (JSON.stringify(details) === JSON.stringify(page.details)) return undefined;
	return { type: 'publish', pageId: page.id, page: details, particulars: wanted.cells };
}

const CANNOT_BE_PAID = {
	Cancelled: 'This page was cancelled, and stays so. To ask again, use a new reference.',
	Ended: "This page has ended. To open it again, give it a later 'End Date'.",
};

/** With no row, the register cannot know whether an earlier link or page has been paid. */
async function checkAskedBefore(input: ItemInput, identity: Identity): Promise<void> {
	const { reference } = identity;
	const asked = await askedBefore(input.context, identity);
	if (asked === 'withRegister') {
		throw badValue(
			`This workflow has asked for "${reference}" before, and the register no longer has its row`,
			"No page was made, as it may have been paid. Look at your statement, and record what you find with Register → Resolve and 'From Before the Register'.",
		);
	}
	if (!asked) return;
	input.warn(
		`A link for "${reference}" was made before the register was turned on, and may have been paid. Find that out before you send this page, and cancel the page if it was.`,
	);
}

export const createPage: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create payment page',
	description: 'Get one lasting link and QR code for an invoice, which can be paid once',
	fields: [
		amountField,
		payeeNotice,
		{
			...payeeNameField,
			description: 'Who is asking: the name on the account that gets the money',
		},
		payeeBankField,
		payeeAccountField,
		{
			...uniqueReferenceField,
			description: 'Your own name for this payment. The same reference always gives the same page.',
			hint: 'An invoice or order number. The payer sees it.',
		},
		notice(
			'pageNotice',
			"Send pageUrl or the QR code from the output to the payer. It needs the payment register in the credential, and a published Nedbank Trigger at the credential's 'Redirect URL'.",
		),
	],
	options: [
		descriptionOption,
		date({
			label: 'End Date',
			name: 'endDate',
			description:
				'The last South African day on which it can be paid. Without it, the page lasts until it is paid or cancelled.',
		}),
		toggle({
			label: 'Correct Unpaid Page',
			name: 'correctAmount',
			description:
				'Whether to change the amount or account of a page that has another. An approval of the old one is then not used.',
		}),
	],
	async read(input, { app }) {
		const wanted = wantedIn(input, app);
		const register = requiredRegister(input.context, app);
		// Refuses a credential with no 'Redirect URL' before anything is written.
		pageUrl(app, '');
		const subject = {
			...pageRowName(app, wanted.reference),
			accountNumber: wanted.cells.accountNumber,
		};
		const identity = identityOf(app, 'payment.domestic', wanted.reference);
		if (!(await register.find(subject)).key) await checkAskedBefore(input, identity);
		const { payment, written } = await register.report(subject, (now) =>
			eventFor(input, app, wanted, now),
		);
		const page = pageOf(payment) as PaymentPage;
		if (page.status === 'Cancelled' || page.status === 'Ended')
			input.warn(CANNOT_BE_PAID[page.status]);
		if (written) await notePageMade(input.context, identity);
		return await withQrCode(input, pageItem(app, page));
	},
};
