import type { DataTables } from '../../testkit/dataTables';
import { plainReference } from '../../testkit/money/reports';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import { Invoice, STEPS } from './invoice';
import type { Part, Player } from './parts';
import { Random } from '../../testkit/random';
import { AGES, type Records } from './records';
import { RegisterSaboteur } from './registerFaults';
import { Saboteur } from './saboteur';
import { newLine, noteReports } from './sheet';

const STEPS_A_DAY = [1, 2, 3];
const CRASH = { share: 0.1, name: 'n8n stopped before it saved the execution' };
const BOOKED_EVENTS = ['payment.submitted', 'payment.unconfirmed'];

/** Invoices with payment pages, and payers and a sender who get in each other's way. */
export class PageWorkflow implements Player {
	private readonly invoices: Invoice[] = [];
	private readonly random: Random;
	private readonly saboteur: Saboteur;
	private readonly registerSaboteur: RegisterSaboteur;

	constructor(
		private readonly runner: SheetRunner,
		private readonly part: Part,
		private readonly records: Records,
		tables: DataTables,
	) {
		const { counts } = records;
		const random = (use: string): Random => new Random(`${part.seed} ${part.name} ${use}`);
		this.random = random('runs');
		this.saboteur = new Saboteur(
			runner.fixture.bank,
			runner.operation.books,
			random('faults'),
			counts,
		);
		this.registerSaboteur = new RegisterSaboteur(
			tables,
			random('register'),
			counts.registerFaults,
			this.saboteur.met,
		);
		for (const name of [...Object.keys(STEPS), CRASH.name]) counts.pages.add(name, 0);
	}

	async firstDay(instructions: number): Promise<void> {
		for (const row of await this.runner.rows(instructions)) {
			const invoice = new Invoice(this.runner, newLine(row));
			this.invoices.push(invoice);
			await this.underFaults(invoice, async () => await invoice.create());
			for (let left = this.random.pick(STEPS_A_DAY); left > 0; left--) await this.step(invoice);
		}
	}

	async hoursLater(hours: number): Promise<void> {
		const due = this.invoices.filter((_invoice, at) => AGES[at % AGES.length] === hours);
		for (const invoice of due) await this.step(invoice);
	}

	async closeBooks(): Promise<void> {
		const bookings = await this.runner.bookings(this.invoices.map(({ line }) => line));
		const { ends, booked } = this.records.counts;
		for (const count of bookings) ends.add(count > 0 ? 'page paid' : 'page not paid');
		booked.add(this.part.operation, bookings.filter(Boolean).length);
		await this.runner.fixture.close();
	}

	private async step(invoice: Invoice): Promise<void> {
		const { runner, random } = this;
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
		await this.registerSaboteur.during(async () => await this.saboteur.during(work));
		invoice.line.story.push(`met: ${this.saboteur.met.splice(0).join('; ')}`);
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
		line.isDisputed = invoice.payments().some((cents) => this.saboteur.odd.disputed.has(cents));
		noteReports([line], reports);
		audit.check(this.part.name, [line], [booked], reports);
		if (invoice.isPaidWrongly())
			audit.note('paid on a cancelled page, or at its old amount', this.part.name, line, 'ledger');
		return booked;
	}
}
