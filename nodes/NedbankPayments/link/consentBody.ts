import { createHash } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

import type { Identity } from '../../shared/money/instruction';
import type { BinaryFile, Input } from '../../shared/operation/input';
import type { Kind } from '../../shared/payments/kinds';
import { amountIn, onTheWire } from '../../shared/values/amount';
import { parseCurrency, parseLine } from '../../shared/values/text';
import { payeeOf, payerOf, signInOf } from './parties';
import { scheduleOf } from './schedule';
import { addStandardOptions } from './standardOptions';
import { withReferenceThatFits } from './statement';

/** The standard's length for IDs and statement references. */
const FIELD_LENGTH = 35;

function paymentTerms(
	input: Input,
	kind: Kind,
	{ reference, keys }: Identity,
	currency: string,
): IDataObject {
	const amount = onTheWire(input.get('amount', amountIn(currency)));
	const ifItFits = reference.length <= FIELD_LENGTH ? reference : undefined;
	const terms = {
		...payeeOf(input, kind),
		...scheduleOf(input, kind),
		...(kind.reach === 'international' && { CurrencyOfTransfer: currency }),
	};
	if (kind.timing === 'recurring') {
		return {
			[kind.reach === 'domestic' ? 'FirstPaymentAmount' : 'InstructedAmount']: amount,
			Reference: ifItFits,
			...terms,
		};
	}
	return {
		InstructionIdentification: keys.instructionId,
		// The bank repeats this in every answer, which is how a status finds its way to an invoice.
		EndToEndIdentification: ifItFits ?? keys.instructionId,
		InstructedAmount: amount,
		...terms,
		RemittanceInformation: { Reference: ifItFits, Unstructured: reference },
	};
}

function fileTerms(input: Input, { reference }: Identity, file: BinaryFile): IDataObject {
	return {
		FileType: input.get('fileType', parseLine),
		FileHash: createHash('sha256').update(file.bytes).digest('base64'),
		FileReference: reference.length <= FIELD_LENGTH ? reference : undefined,
	};
}

/** The consent request for any of the seven kinds, within the limits of the standard. */
export function standardConsentBody(
	input: Input,
	kind: Kind,
	identity: Identity,
	file?: BinaryFile,
): IDataObject {
	const currency =
		kind.reach === 'international'
			? input.get('currency', parseCurrency)
			: (input.optional('options.currency', parseCurrency) ?? 'ZAR');
	const terms = file
		? fileTerms(input, identity, file)
		: paymentTerms(input, kind, identity, currency);
	const body: IDataObject = {
		Data: {
			...(kind.timing !== 'now' && { Permission: 'Create' }),
			Initiation: { ...terms, ...payerOf(input), ...signInOf(input, kind) },
		},
		...(!file && { Risk: {} }),
	};
	addStandardOptions(input, kind, body, currency);
	return body;
}

/** The same within Nedbank's limits. */
export function consentBody(
	input: Input,
	kind: Kind,
	identity: Identity,
	file?: BinaryFile,
): IDataObject {
	return withReferenceThatFits(input, standardConsentBody(input, kind, identity, file));
}
