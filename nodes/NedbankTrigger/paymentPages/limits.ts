import { DAY_MS } from '../../shared/values/day';
import { MINUTE_MS, type Limit } from '../allowance';

/** Anyone can call a page's address. These hold for one app in one n8n process. */
export const PAGE_LIMITS = {
	/** Each press of Pay costs one request at the bank. */
	pressesOfPage: { most: 10, ms: MINUTE_MS },
	pressesOfPageInDay: { most: 60, ms: DAY_MS },
	presses: { most: 120, ms: MINUTE_MS },
	/** Each call for a page costs a look in the register. */
	callsForPage: { most: 120, ms: MINUTE_MS },
	/** Looks for unsigned IDs that found nothing. Past it, such IDs get their 404 without a look. */
	guesses: { most: 30, ms: MINUTE_MS },
} satisfies Record<string, Limit>;
