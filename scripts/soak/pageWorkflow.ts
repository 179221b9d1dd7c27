import { plainReference } from '../../testkit/money/reports';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import { Invoice, STEPS } from './invoice';
import type { Office } from './Office';
import type { Part, Player } from './parts';
import { AGES, type Records } from './records';
import { newLine, noteReports } from './sheet';

const STEPS_A_DAY = [1, 2, 3];
const MOST_ROUNDS = 3;
const CRASH = { share: 0.1, name: 'n8n stopped before it saved the execution' };
const BOOKED_EVENTS = ['payment.submitted', 'payment.unconfirmed'];

/** Invoices with payment pages, and payers and a sender who get in each other's way. */
export class PageWorkflow implements Player {
	private readonly invoices: Invoice[] = [];
	private readonly runner: SheetRunner;
	private readonly part: Part;
	private readonly records: Records;

	constructor(private readonly office: Office) {
		({ runner: this.runner, part: this.part, records: this.records } = office);
		for (const name of [...Object.keys(STEPS), CRASH.name]) this.records.counts.pages.add(name, 0);
	}

	async firstDay(instructions: number): Promise<void> {
		for (const row of await this.runner.rows(instructions)) {
			const invoice = new Invoice(this.runner, newLine(row));
			this.invoices.push(invoice);
			await this.underFaults(invoice, async () => await invoice.create());
			for (let left = this.office.random.pick(STEPS_A_DAY); left > 0; left--)
				await this.step(invoice);
		}
	}

	async hoursLater(hours: number): Promise<void> {
		const due = this.invoices.filter((_invoice, at) => AGES[at % AGES.length] === hours);
		for (const invoice of due) await this.step(invoice);
	}

	/** A page that is neither paid nor cancelled can still be paid, at the latest after a Resolve. */
	async bringToEnd(): Promise<void> {
		const { office, records, part } = this;
		await office.followUp();
		for (const invoice of this.invoices) {
			const { line } = invoice;
			line.story.push('brought to an end');
			const isEnded = (): boolean =>
				invoice.payments().length > 0 || invoice.status === 'Cancelled';
			for (let round = 0; round < MOST_ROUNDS && !isEnded(); round++) {
				if (round > 0) await office.resolve(line.reference, 'notBooked', line.story);
				await invoice.create();
				await STEPS.paid(invoice);
				await invoice.get();
			}
			await this.audit(invoice);
			if (!isEnded()) records.audit.note('locked', part.name, line, 'the end');
		}
	}

	async closeBooks(): Promise<void> {
		const bookings = await this.runner.bookings(this.invoices.map(({ line }) => line));
		const { ends, booked } = this.records.counts;
		for (const count of bookings) ends.add(count > 0 ? 'page paid' : 'page not paid');
		booked.add(this.part.operation, bookings.filter(Boolean).length);
		await this.runner.fixture.close();
	}

	private async step(invoice: Invoice): Promise<void> {
		const { runner, random } = this.office;
		invoice.line.story.push(...(await this.office.doChores()));
		const name = random.pick(Object.keys(STEPS));
		const crashes = random.chance(CRASH.share);
		for (const one of crashes ? [name, CRASH.name] : [name]) {
			this.records.counts.pages.add(one);
			invoice.line.story.push(one);
		}
		runner.trigger.stopBeforeSaving = crashes;
		await this.underFaults(invoice, async () => await STEPS[name](invoice));
		runner.trigger.stopBeforeSaving = false;
		if (crashes) await runner.fixture.engine.restart();
		await invoice.get();
		if ((await this.audit(invoice)) > 0) await this.expectEvent(invoice);
		runner.fixture.engine.logs.length = 0;
	}

	private async underFaults(invoice: Invoice, work: () => Promise<unknown>): Promise<void> {
		await this.office.underFaults(work);
		invoice.line.story.push(`met: ${this.office.saboteur.met.splice(0).join('; ')}`);
	}

	/** The workflow must hear of a booking, at the latest when its payer reloads the page. */
	private async expectEvent(invoice: Invoice): Promise<void> {
		const isTold = (): boolean =>
			this.runner.trigger.events.some(
				({ event, uniqueReference }) =>
					BOOKED_EVENTS.includes(String(event)) &&
					plainReference(uniqueReference) === invoice.line.reference,
			);
		for (const returnUrl of invoice.returns) if (!isTold()) await invoice.comeBack(returnUrl);
		await this.audit(invoice);
		if (!isTold())
			this.records.audit.note(
				'paid on a page, with no event',
				this.part.name,
				invoice.line,
				'trigger',
			);
	}

	/** Gives the invoice's bookings. */
	private async audit(invoice: Invoice): Promise<number> {
		const { line } = invoice;
		const { audit } = this.records;
		const reports = invoice.reports.splice(0);
		const [booked] = await this.runner.bookings([line]);
		line.isDisputed = invoice
			.payments()
			.some((cents) => this.office.saboteur.odd.disputed.has(cents));
		noteReports([line], reports);
		audit.check(this.part.name, [line], [booked], reports);
		if (invoice.isPaidWrongly())
			audit.note('paid on a cancelled page, or at its old amount', this.part.name, line, 'ledger');
		return booked;
	}
}
