import { hintsOf, useBooks } from './support';

const books = useBooks();
const OPENING =
	'Statement Enquiry :\nAccount Number : ,1000000001\n01Mar2027,BROUGHT FORWARD,,1000\n';

test('a row in two downloads that were pasted together is given once, as booked', async () => {
	const early = `${OPENING}01Mar2027,PROVISIONAL STATEMENT,,\n02Mar2027,INV 1,100,1100,\n`;
	const late = `${OPENING}02Mar2027,INV 1,100,1100,\n02Mar2027,INV 1,100,1200,\n`;
	for (const file of [early + late, late + early, late + late]) {
		const read = await books.read(file);
		expect(read.items).toMatchObject([
			{ balance: 1100, status: 'Booked' },
			{ balance: 1200, status: 'Booked' },
		]);
		expect(hintsOf(read)).toEqual([expect.stringContaining('overlap')]);
	}
});
