import type { IDataObject } from 'n8n-workflow';

import type { App } from '../transport/app';
import { keysFor } from '../values/keys';

export const REDEEM = 'rewards.redeem';

/** The bank cannot read a redemption request back, so the link carries these, in this order. */
export type RedemptionTerms = [
	uniqueReference: string,
	rewardsAccountId: string,
	points: string,
	code: string,
	supplierCode: string,
	supplierName: string,
	description: string,
];

/** Built the same way for the link and on the return: the bank compares the two. */
export function redemptionInitiation(app: App, terms: RedemptionTerms): IDataObject {
	const [reference, RewardsAccountId, points, Code, SupplierCode, SupplierName, description] =
		terms;
	const { instructionId } = keysFor(app.clientId, REDEEM, reference);
	return {
		RewardsAccountId,
		InstructionIdentification: instructionId,
		EndToEndIdentification: instructionId,
		InstructedAmount: { Amount: Number(points), Code },
		RedemptionInformation: {
			SupplierCode,
			SupplierName,
			Reference: reference.length <= 35 ? reference : instructionId,
			Unstructured: description || reference,
		},
	};
}
