import type { Office } from '../Office';
import type { Player } from '../parts';
import { AGES } from '../records';
import type { Story, Subject } from './Story';

const STEPS_A_DAY = [2, 3, 4];
const RESTART_SHARE = 0.05;

export class StoryPlayer implements Player {
	private readonly subjects: Subject[] = [];
	/** Steps are dealt like cards, so that even a small campaign meets every one. */
	private deck: string[];

	constructor(
		private readonly office: Office,
		private readonly story: Story,
	) {
		const names = Object.keys(story.steps);
		for (const name of names) this.count(name, 0);
		// The story's parts share out the first deck.
		this.deck = names.filter((_name, at) => at % story.parts === office.part.place % story.parts);
	}

	async firstDay(instructions: number): Promise<void> {
		const { office, story, subjects } = this;
		while (subjects.length * story.size < instructions) {
			const subject = await story.open(office, 1001 + subjects.length);
			subjects.push(subject);
			for (let left = office.random.pick(STEPS_A_DAY); left > 0; left--) await this.step(subject);
		}
	}

	async hoursLater(hours: number): Promise<void> {
		for (const subject of this.subjects.filter((_one, at) => AGES[at % AGES.length] === hours)) {
			subject.story.push(`${hours} hours later`);
			await this.step(subject);
		}
	}

	async bringToEnd(): Promise<void> {
		const { office, story } = this;
		await office.followUp();
		for (const subject of this.subjects) {
			await subject.audit();
			subject.story.push('brought to an end');
			const end = await subject.bringToEnd();
			await subject.audit();
			if (end) office.records.counts.ends.add(`${story.name}: ${end}`);
			else subject.wrong('locked', 'the end');
		}
	}

	async closeBooks(): Promise<void> {
		const { records, bank, runner } = this.office;
		records.counts.booked.add(this.story.name, bank.ledger.length);
		await runner.fixture.close();
	}

	private async step(subject: Subject): Promise<void> {
		const { office, story } = this;
		const { engine } = office.runner.fixture;
		if (this.deck.length === 0) this.deck = Object.keys(story.steps);
		const name = office.random.pick(this.deck);
		this.deck = this.deck.filter((other) => other !== name);
		this.count(name, 1);

		subject.story.push(...(await office.doChores()), `STEP ${name}`);
		office.undoEdits();
		await story.steps[name](subject);
		await subject.audit();
		if (office.random.chance(RESTART_SHARE)) await engine.restart();
		engine.logs.length = 0;
	}

	private count(name: string, count: number): void {
		this.office.records.counts.steps.add(`${this.story.name}: ${name}`, count);
	}
}
