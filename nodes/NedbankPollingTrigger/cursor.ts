import type { Day } from '../shared/values/day';
import type { Stage, Trace } from '../shared/values/movements';
import type { Filter } from './filter';

/** The marks of format 1, by their day. */
export type Marks = Record<Day, string[]>;

/** Static data of New Transaction. Format 1 has `seen` and format 2 has `movements`. */
export interface Cursor {
	/** The oldest day still watched. It only moves forward, or history would come out as new. */
	from: Day;
	polled: Day;
	filter: Filter;
	/** One line for each movement met. */
	movements?: string[];
	/** In format 2: those marks that no row has claimed yet. */
	seen?: Marks;
}

export interface Watched extends Trace {
	/** It did not pass the filter. A correction may yet make it pass. */
	passedOver: boolean;
	/** For a row with no date, which is remembered for as long as the bank keeps sending it. */
	listedOn: Day;
}

const STAGES: Stage[] = ['booked', 'pending', 'rejected'];

/** A line and not an object, as n8n writes tens of thousands of these with every save. */
export function lineOf(one: Watched): string {
	const { key, day, time, id, amount, reference, description, listedOn, numbers } = one;
	const flags = [STAGES.indexOf(one.stage), Number(one.isMutable), Number(one.passedOver)].join('');
	return [key, flags, day, time, id, amount, reference, description, listedOn, numbers].join('|');
}

export function watchedOf(line: string): Watched {
	// Lines of release 0.2.0 end before the numbers.
	const [key, flags, day, time, id, amount, reference, description, listedOn, numbers = ''] =
		line.split('|');
	const [stage, isMutable, passedOver] = [STAGES[+flags[0]], flags[1] === '1', flags[2] === '1'];
	return {
		key,
		stage,
		day,
		time,
		id,
		amount,
		reference,
		description,
		numbers,
		isMutable,
		passedOver,
		listedOn,
	};
}
