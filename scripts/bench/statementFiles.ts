import { writeXlsx } from '../../nodes/shared/files/writeXlsx';

/* Made-up statements of any length. */

export type StatementFormat = 'nedbank' | 'csv' | 'ofx' | 'xlsx';

export function list<T>(count: number, make: (n: number) => T): T[] {
	return Array.from({ length: count }, (_, n) => make(n));
}

/** Spreads `count` rows over one month. */
export function dayOf(n: number, count: number): string {
	return `2027-03-${String(1 + Math.floor((n * 28) / count)).padStart(2, '0')}`;
}

/** A different word for each number. */
export function nameOf(n: number): string {
	return `SHOP ${String(n + 100_000).replace(/\d/g, (digit) => 'KLMNOPQRST'[Number(digit)])}`;
}

/** `filled` makes each row as long, and as wide, as the limits on a file's size and cells allow. */
export function statementFile(format: StatementFormat, count: number, filled = false): Buffer {
	const text = (n: number, padding: number): string =>
		`INV-${n} ${filled ? 'x'.repeat(padding) : nameOf(n % 5000)}`;
	if (format === 'ofx') {
		const row = (n: number): string =>
			`<STMTTRN><TRNTYPE>OTHER<DTPOSTED>${dayOf(n, count).replaceAll('-', '')}<TRNAMT>1.25<FITID>${n}<NAME>${text(n, 10)}</STMTTRN>\n`;
		return Buffer.from(
			`<OFX><STMTRS><BANKTRANLIST>${list(count, row).join('')}</BANKTRANLIST></STMTRS></OFX>`,
		);
	}
	if (format === 'nedbank') {
		const row = (n: number): string =>
			`${dayOf(n, count).slice(8)}Mar2027,${text(n, 65)},1.25,${1.25 * n},\r\n`;
		return Buffer.from(list(count, row).join(''));
	}
	const more = filled ? list(9, (n) => `Tag ${n}`) : [];
	const headings = ['Date', 'Description', 'Reference', 'Amount', 'Balance', ...more];
	const rows = list(count, (n) => [
		dayOf(n, count),
		text(n, 24),
		`R${n}`,
		1.25,
		1.25 * n,
		...more.map(() => (format === 'csv' ? 'tag' : 7)),
	]);
	if (format === 'csv')
		return Buffer.from([headings, ...rows].map((row) => `${row.join()}\r\n`).join(''));
	return writeXlsx([
		{ name: 'Statement', columns: headings.map((heading) => ({ heading })), rows },
	]);
}
