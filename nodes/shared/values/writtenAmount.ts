/** An amount for people to read: R1 250.50, -USD 20.00. Its spaces do not break at a line's end. */
export function writtenAmount(amount: number, currency = 'ZAR'): string {
	const figure = Math.abs(amount)
		.toFixed(2)
		.replace(/\B(?=(\d{3})+\.)/g, '\u00a0');
	return `${amount < 0 ? '-' : ''}${currency === 'ZAR' ? 'R' : `${currency}\u00a0`}${figure}`;
}

/** The same for an item. Its spaces are ordinary ones, which a text message and a search can take. */
export function amountText(
	amount: number | null | undefined,
	currency?: string | null,
): string | null {
	if (typeof amount !== 'number') return null;
	return writtenAmount(amount, currency || undefined).replaceAll('\u00a0', ' ');
}

export function centsOf(amount: number): number {
	return Math.round(amount * 100);
}
