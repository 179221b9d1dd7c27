/** About what the register keeps of one of these bills. */
const BYTES_A_BILL = 10_200;

/** The bills of a run that takes about so many megabytes. Their long IDs keep them few, and a test quick. */
export function billsWeighing(megabytes: number): Array<Record<string, string | number>> {
	return Array.from({ length: Math.round((megabytes * 1e6) / BYTES_A_BILL) }, (_bill, at) => ({
		payeeName: `Supplier ${at % 20}`,
		payeeBranchCode: '250655',
		payeeAccountNumber: String(62_000_000_000 + (at % 20)),
		invoiceNumber: `INV-${100_000 + at}`,
		amount: 100 + at,
		billId: String(at).padEnd(10_000, 'x'),
	}));
}
