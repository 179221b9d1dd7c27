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
