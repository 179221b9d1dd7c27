import { checkCount } from '../limits';
import type { Cell } from '../table';
import { walkXml } from '../xml';

/** What a number in a cell stands for, by the cell's format. */
export type NumberFormat = (value: number) => Cell;

const DAY_SECONDS = 86_400;
const LAST_DAY = 2_958_465;
/** The formats that every spreadsheet knows by number alone, and that show a date. */
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const BUILT_IN_CENTS = /^([2478]|39|4[034])$/;

/** A formula such as =A1*1.15 keeps more decimals than the cell shows, and than can be paid. */
const inCents: NumberFormat = (value) =>
	Math.abs(value) < 1e11
		? (Math.sign(value) * Math.round(Number((Math.abs(value) * 100).toPrecision(15)))) / 100
		: value;

function asDate(from1904: boolean): NumberFormat {
	const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
	return (days) => {
		if (days < 1 || days > LAST_DAY - 1462) return days;
		const moment = new Date(dayZero + Math.round(days * DAY_SECONDS) * 1000).toISOString();
		return `${moment.slice(0, 10)} ${moment.slice(11, 19)}`.replace(' 00:00:00', '');
	};
}

/** A format such as 000000 is how people keep the leading zeros of a code. */
function withZeros(digits: number): NumberFormat {
	return (value) =>
		Number.isInteger(value) && value >= 0 && value < 1e15
			? String(value).padStart(digits, '0')
			: value;
}

function formatOf(code: string, date: NumberFormat): NumberFormat | undefined {
	const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
	if (/^0[0 -]*0$/.test(bare)) return withZeros(bare.replace(/\D/g, '').length);
	if (/0\.00(?![0#?,])/.test(bare) && !/[%E]/i.test(bare)) return inCents;
	return /[dy]|mmm/i.test(bare) && !/[0#]|standard/i.test(bare) ? date : undefined;
}

/** The format of each cell style, by the style's place. Plain numbers have none. */
export function readFormats(
	styles: Iterable<string>,
	from1904: boolean,
): Array<NumberFormat | undefined> {
	const date = asDate(from1904);
	const custom = new Map<string, NumberFormat | undefined>();
	const formats: Array<NumberFormat | undefined> = [];
	let inCellStyles = false;
	walkXml(styles, {
		open(name, { numFmtId: id = '0', formatCode = '' }) {
			if (name === 'cellXfs') inCellStyles = true;
			else if (name === 'numFmt') custom.set(id, formatOf(formatCode, date));
			else if (name === 'xf' && inCellStyles) {
				if (custom.has(id)) formats.push(custom.get(id));
				else if (BUILT_IN_DATES.test(id)) formats.push(date);
				else formats.push(BUILT_IN_CENTS.test(id) ? inCents : undefined);
			}
			checkCount('rows', custom.size + formats.length);
		},
		close(name) {
			if (name === 'cellXfs') inCellStyles = false;
		},
	});
	return formats;
}
