/**
 * How the reference of a payment list's row starts. Its account number follows. Never change this:
 * every invoice already paid would look new. Zeros in front are dropped, as spreadsheets drop them.
 */
export function referenceStart(invoiceNumber: string): string {
	const invoice = invoiceNumber
		.toUpperCase()
		.replace(/ {2,}/g, ' ')
		.replace(/\p{Pd}/gu, '-')
		.replace(/^0*(\d+)(\.0)?$/, '$1');
	return `${invoice}/`;
}

/** The account tells suppliers apart, as a name is typed in more ways. */
export function listReference(invoiceNumber: string, accountNumber: string): string {
	return referenceStart(invoiceNumber) + accountNumber.replace(/^0+/, '');
}

/** Undefined where the reference is not that of a list's row which pays this account. */
export function invoiceIn(reference: string, accountNumber: string): string | undefined {
	const end = listReference('', accountNumber);
	return reference.endsWith(end) ? reference.slice(0, -end.length) : undefined;
}

/** Equal for one supplier's invoice, whatever account it is paid into. Its digest is stored. */
export function suppliersInvoice(payeeName: string, invoiceNumber: string): string {
	const name = payeeName
		.normalize('NFKD')
		.toUpperCase()
		.replace(/\b(PTY|LTD|LIMITED|CC|INC|EDMS|BPK|BK)\b|[^\p{L}\d]/gu, '');
	return referenceStart(invoiceNumber) + (name || payeeName);
}
