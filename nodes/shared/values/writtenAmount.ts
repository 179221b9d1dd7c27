/** An amount for people to read: R1 250.50, -USD 20.00. Its spaces do not break at a line's end. */
export function writtenAmount(amount: number, currency = 'ZAR'): string {
	const figure = Math.abs(amount)
		.toFixed(2)
		.replace(/\B(?=(\d{3})+\.)/g, '\u00a0');
	return `${amount < 0 ? '-' : ''}${currency === 'ZAR' ? 'R' : `${currency}\u00a0`}${figure}`;
}

export function centsOf(amount: number): number {
	return Math.round(amount * 100);
}
