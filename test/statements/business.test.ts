import { addDays } from '../../nodes/shared/values/day';
import { business, download, randomFrom, type Booked } from './business';
import { fileItem, useBooks } from './support';

const { engine, against } = useBooks();
const SEEDS = [1, 2, 3];

async function readDownloads(lines: Booked[], ...periods: string[][]) {
	const items = periods.map(([from, to]) => fileItem(download(lines, from, to)));
	const parameters = { resource: 'statement', operation: 'read' };
	return (await engine().run({ node: 'nedbankBooks', parameters, items })).items;
}

/** The bookkeeper writes no rules, and codes only what is set aside. */
async function thirdMonth(seed: number, corrected: boolean) {
	const [lines, random] = [business(seed), randomFrom(seed + 100)];
	const truth = new Map(
		lines.map(({ date, balance, account }) => [`${date} ${balance / 100}`, account]),
	);
	const truthOf = ({ date, balance }: any) => truth.get(`${date} ${balance}`);
	const past: object[] = [];
	let [coded, toReview]: any[][] = [];
	for (const month of ['2027-01', '2027-02', '2027-03']) {
		const items = await readDownloads(
			lines,
			[`${month}-01`, `${month}-17`],
			[`${month}-12`, `${month}-28`],
		);
		[coded, toReview] = (
			await against('code', items.filter(truthOf), past, { starterRules: true })
		).outputs;
		const byHand = toReview.map((line) => ({
			...line,
			corrected,
			account: random(100) ? truthOf(line) : 'Sundry',
		}));
		past.push(...coded, ...byHand);
	}
	expect(coded.length + toReview.length).toBe(
		lines.filter(({ date, account }) => date > '2027-03' && account).length,
	);
	const right = coded.filter((line) => line.account === truthOf(line)).length;
	return { lines: coded.length + toReview.length, coded: coded.length, right };
}

test.each([false, true])(
	'in the third month 80%% of the lines are coded, and 98%% of those rightly (corrected: %s)',
	async (corrected) => {
		const all = { lines: 0, coded: 0, right: 0 };
		for (const seed of SEEDS) {
			const month = await thirdMonth(seed, corrected);
			for (const key of Object.keys(all)) all[key] += month[key];
		}
		expect(all.coded / all.lines).toBeGreaterThanOrEqual(0.8);
		expect(all.right / all.coded).toBeGreaterThanOrEqual(0.98);
	},
);

test.each(SEEDS)(
	'a missing day and a double entry are found, and nothing else (seed %i)',
	async (seed) => {
		const [lines, random] = [business(seed), randomFrom(seed + 200)];
		const march = lines.filter(({ date }) => date > '2027-03');
		const book = march.map(({ date, description, cents }) => ({
			date: addDays(date, -random(4)),
			description: random(3) ? description.split(' ')[0] : 'Sundry',
			amount: cents / 100,
		}));
		const options = { bookBalance: march.at(-1).balance / 100 };
		const whole = await readDownloads(
			lines,
			['2027-03-10', '2027-03-28'],
			['2027-03-01', '2027-03-14'],
		);
		expect((await against('reconcile', whole, book, options)).items).toMatchObject([
			{ balanced: true, difference: 0 },
		]);

		const twice = book[random(100)];
		const short = await readDownloads(
			lines,
			['2027-03-01', '2027-03-09'],
			['2027-03-07', '2027-03-15'],
			['2027-03-17', '2027-03-28'],
		);
		options.bookBalance = (march.at(-1).balance + Math.round(twice.amount * 100)) / 100;
		const [result]: any[] = (await against('reconcile', short, [...book, twice], options)).items;
		expect(result).toMatchObject({
			balanced: false,
			difference: 0,
			missingDays: ['2027-03-16'],
			notInBooks: [],
		});
		const lost = march.filter(({ date }) => date === '2027-03-16').map(({ cents }) => cents / 100);
		expect(result.notOnStatement.map(({ amount }) => amount).sort()).toEqual(
			[...lost, twice.amount].sort(),
		);
		expect(result.notOnStatement.filter(({ reason }) => /twice/.test(reason))).toMatchObject([
			twice,
		]);
	},
);
