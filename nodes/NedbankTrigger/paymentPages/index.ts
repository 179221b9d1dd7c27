import { randomUUID } from 'node:crypto';
import { deepCopy, type IDataObject, type IWebhookFunctions } from 'n8n-workflow';

import { approvalUrlFor, consentIdIn } from '../../shared/approvals/link';
import { nextRowOf, readPage } from '../../shared/approvals/pageRows';
import {
	isSigned,
	PAGE_ID,
	pageRowName,
	type PaymentPage,
} from '../../shared/approvals/paymentPage';
import { logRefusal } from '../../shared/operation/errors';
import { consentPath, kindNamed } from '../../shared/payments/kinds';
import type { Bank } from '../../shared/transport/Bank';
import { HOUR_MS } from '../../shared/values/day';
import { digitsOfId, keysFor } from '../../shared/values/keys';
import { dataOf, setAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import { Counters } from '../allowance';
import { callFromBrowser, type Call } from '../Call';
import { pageReply, PRIVATE_HEADERS } from '../page';
import type { Reply } from '../respond';
import { PAGE_LIMITS } from './limits';
import { NOT_FOUND, TOO_OFTEN, UNAVAILABLE, viewOf, wayBack } from './views';

/** How long one press of Pay can be approved. The page itself lasts. */
const TRY_MS = HOUR_MS;

type PageCounters = Counters<keyof typeof PAGE_LIMITS>;

async function findPage({ bank, rows }: Call, id: string): Promise<PaymentPage | undefined> {
	if (!rows) return undefined;
	const [row] = await rows.register.list({ pageId: id });
	// A page made for the sandbox must not ask for real money once the credential has gone live.
	const isOfThisBank = row?.environment === pageRowName(bank.app, '').environment;
	return isOfThisBank ? await readPage(rows.register, row) : undefined;
}

/** Asks for what is still owed. Once a payment has been handed in, the next has an ID of its own. */
function consentFor({ app }: Bank, page: PaymentPage): IDataObject {
	const consent = deepCopy(page.details.consent);
	setAt(consent, 'Data.Initiation.InstructedAmount.Amount', page.balance.outstanding.toFixed(2));
	const { name, last } = nextRowOf(page);
	if (last === page.row && !last.consentId) return consent;
	const after = last?.consentId ? ` after ${last.consentId}` : '';
	const { instructionId } = keysFor(app.clientId, name.operation, name.reference + after);
	setAt(consent, 'Data.Initiation.InstructionIdentification', instructionId);
	return consent;
}

/** A fresh consent for each press. Nothing is claimed until an approval comes back. */
async function pressPay(bank: Bank, page: PaymentPage): Promise<Reply> {
	const { id, row } = page;
	const consent = await bank.json({
		path: consentPath(kindNamed('domestic')),
		auth: 'payments',
		body: consentFor(bank, page),
		key: digitsOfId(randomUUID()),
	});
	const Location = approvalUrlFor(bank.app, {
		subject: 'domestic',
		flags: {},
		expiresAt: Date.now() + TRY_MS,
		consentId: consentIdIn(dataOf(consent)),
		extras: [row.reference, id],
	});
	return { httpStatus: 303, headers: { Location, ...PRIVATE_HEADERS }, body: '' };
}

/** The page's own limits come first, so that one page cannot use up what all of them share. */
function mayPress(counters: PageCounters, id: string): boolean {
	return (
		counters.take('pressesOfPage', id) &&
		counters.take('pressesOfPageInDay', id) &&
		counters.take('presses')
	);
}

async function receive(context: IWebhookFunctions, id: string): Promise<Reply> {
	const call = await callFromBrowser(context);
	const counters: PageCounters = new Counters(call.bank.app, PAGE_LIMITS);
	const mayBeGuess = !isSigned(call.bank.app, id);
	if (mayBeGuess && !counters.has('guesses')) return pageReply(NOT_FOUND);
	if (!counters.take('callsForPage', id)) return pageReply(TOO_OFTEN);
	const page = await findPage(call, id);
	if (!page) {
		if (mayBeGuess) counters.take('guesses');
		return pageReply(NOT_FOUND);
	}
	const isPress = context.getRequestObject().method === 'POST';
	if (!isPress || page.status !== 'Open') return pageReply(viewOf(page));
	if (!mayPress(counters, id)) return pageReply({ ...TOO_OFTEN, button: wayBack(id) });
	return await pressPay(call.bank, page);
}

/** Shows a payment page, or answers its Pay button. Undefined for a call that names no page. */
export async function handlePaymentPage(context: IWebhookFunctions): Promise<Reply | undefined> {
	const { page: id } = context.getQueryData() as IDataObject;
	if (id === undefined) return undefined;
	if (typeof id !== 'string' || !PAGE_ID.test(id)) return pageReply(NOT_FOUND);
	const received = await attempt(async () => await receive(context, id));
	if (received.ok) return received.value;
	logRefusal(context, received.refusal);
	return pageReply({ ...UNAVAILABLE, button: wayBack(id) });
}
