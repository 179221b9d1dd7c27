import type { IDataObject } from 'n8n-workflow';

import { linkMaker, USUAL_HOURS, validHoursOf } from '../../shared/approvals/link';
import type { Answer } from '../../shared/money/answer';
import type { Identity, Instruction, Try } from '../../shared/money/instruction';
import type { BinaryFile, ItemInput } from '../../shared/operation/input';
import { consentPath, type Kind } from '../../shared/payments/kinds';
import { fetchConsent, referenceIn, termsOf } from '../../shared/payments/payment';
import type { Bank } from '../../shared/transport/Bank';
import { refusal } from '../../shared/transport/errorReplies';
import { isPaid } from '../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, valueAt } from '../../shared/values/records';
import { attempt, attemptNow } from '../../shared/values/refusal';
import { parseExact } from '../../shared/values/text';
import { standardConsentBody } from './consentBody';
import { checkNotPast } from './schedule';
import { approvedButNotHandedIn, checkLink, hasEnded, HOURS_PATH, usedBefore } from './standing';
import { statementReferenceIn, warnIfNoReference, withReferenceThatFits } from './statement';
import { largestAmount, linkTerms } from './terms';
import { withValue } from './withValue';

/** A bank that ends every consent at once must not be asked for ever. The next run goes on from there. */
const MOST_DEAD_LINKS = 5;

/** Get Link Status has only the consent to go by, so an unusual validity is written into it. */
function withValidity(input: ItemInput, body: IDataObject): IDataObject {
	const hours = validHoursOf(input);
	const isStated = input.version >= 1.1 && hours !== USUAL_HOURS;
	return isStated ? withValue(body, `Data.${HOURS_PATH}`, hours) : body;
}

/** Release 0.1.0 took an IBAN for another kind of number unless its first four characters touched. */
function asReleased(input: ItemInput, kind: Kind, body: IDataObject): IDataObject {
	if (kind.reach !== 'international' || /^[A-Z]{2}\d{2}/i.test(input.get('payeeIban', parseExact)))
		return body;
	const path = 'Data.Initiation.CreditorAccount.SchemeName';
	return withValue(body, path, textAt(body, path)?.replace('IBAN', 'BBAN'));
}

/** A payment link under the money rules. */
export function linkInstruction(
	input: ItemInput,
	bank: Bank,
	kind: Kind,
	identity: Identity,
	file?: BinaryFile,
): Instruction {
	const { reference, keys } = identity;
	const standard = standardConsentBody(input, kind, identity, file);
	const released = asReleased(input, kind, standard);
	// A link that release 0.1.0 made stays good, so a reference now too long stops only a new one.
	const fitted = attemptNow(() => withReferenceThatFits(input, standard));
	const body = withValidity(input, fitted.ok ? fitted.value : standard);
	const initiation = valueAt(body, 'Data.Initiation');
	const summary = termsOf(initiation);
	const makeLink = linkMaker(input, bank.app, {
		subject: kind.name,
		flags: {
			checkFunds: kind.hasFundsCheck && input.isOn('options.checkFunds'),
			namesPayer: valueAt(initiation, 'DebtorAccount') !== undefined,
		},
		extras: referenceIn(initiation) === reference ? [] : [reference],
	});

	function checkNew(): void {
		if (!fitted.ok) throw fitted.refusal;
		checkNotPast(input, kind);
		warnIfNoReference(input, body);
	}

	async function createConsent(key: string): Promise<IDataObject> {
		const post = async (sent: IDataObject): Promise<IDataObject> =>
			dataOf(await bank.json({ path: consentPath(kind), auth: 'payments', body: sent, key }));
		const made = await attempt(async () => await post(body));
		if (made.ok) return made.value;
		// The bank gives a consent back only for the very request that made it.
		if (made.refusal.kind === 'duplicate' && body !== released) return await post(released);
		throw made.refusal;
	}

	async function send({ isRetry, replaces }: Try, deadLinks = 0): Promise<Answer> {
		const keyFor = (step: string): string =>
			keys.forStep(replaces ? `${step} after ${replaces}` : step);
		const raw = await createConsent(keyFor('consent'));
		const { approvalUrl, consentId, expiresAt } = makeLink(raw);
		let status = textAt(raw, 'Status');
		// The bank can give back a consent that the record has forgotten, or another workflow made.
		if (!isRetry && status === 'Authorised') throw approvedButNotHandedIn();
		if (!isRetry && status === 'Consumed') throw usedBefore();
		if (!isRetry && hasEnded(status) && deadLinks < MOST_DEAD_LINKS)
			return await send({ isRetry, replaces: consentId }, deadLinks + 1);
		if (file && status === 'AwaitingUpload') {
			await bank.send({
				path: `${consentPath(kind, consentId)}/file`,
				auth: 'payments',
				file,
				key: keyFor('file'),
				anyReply: true,
			});
			status = textAt(await fetchConsent(bank, kind, consentId), 'Data.Status');
			// The upload has no answer to read, so only the consent shows whether the file arrived.
			if (!status || status === 'AwaitingUpload')
				throw refusal('unavailable', 'it did not take the payment file', { inDoubt: false });
		}
		const answered = termsOf(raw.Initiation);
		return {
			simple: { ...summary, status, paid: isPaid(status), consentId, expiresAt },
			raw,
			added: { approvalUrl },
			answered: { amount: numberAt(answered, 'amount'), currency: textAt(answered, 'currency') },
		};
	}

	return {
		...identity,
		repeatCheck: 'link',
		askAgain: true,
		amount: largestAmount(initiation),
		terms: linkTerms(initiation),
		payeeName: textAt(summary, 'payeeName') ?? undefined,
		statementReference: statementReferenceIn(body),
		request: body,
		details: released,
		summary,
		checkNew,
		checkLink: async (earlier, mayEnd) => await checkLink(bank, kind, earlier, mayEnd),
		replacesUnpaid: input.isOn('options.replaceUnpaid'),
		send,
	};
}
