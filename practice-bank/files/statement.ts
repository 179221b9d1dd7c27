import type { Account } from '../core/account';
import { dayOf, DAY_MS, startOfDay } from '../core/values';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function written(time: number): string {
	const [year, month, day] = dayOf(time).split('-');
	return `${day}${MONTHS[Number(month) - 1]}${year}`;
}

/** The last `days` days and today, as Nedbank's online banking gives them: no headings and no IDs. */
export function statementCsv(account: Account, now: number, days: number): string {
	const from = startOfDay(dayOf(now)) - days * DAY_MS;
	const rows = account
		.page(from, now)
		.rows.filter(({ status }) => status === 'Booked')
		.reverse();
	let balance = account.balanceAt(from);
	const lines = [
		'Statement Enquiry :',
		`Account Number : ,${account.number}`,
		'Account Description :,CURRENT',
		'Statement Number : ,1,',
		`${written(from)},BROUGHT FORWARD,,${balance / 100}`,
	];
	for (const { bookedAt, description, amount } of rows) {
		balance += amount;
		const text = description.replace(/[",\r\n]/g, ' ').replace(/^[\s=+@-]+/, '');
		lines.push(`${written(bookedAt)},${text},${amount / 100},${balance / 100},`);
	}
	return [...lines, `${written(now)},CARRIED FORWARD,,${balance / 100},`, ''].join('\r\n');
}
