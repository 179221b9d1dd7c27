import { BILLS_STORY } from './bills';
import { DAILY_MAXIMUM_STORY } from './dailyMaximum';
import { ORDERS_STORY } from './orders';
import { RECEIPTS_STORY } from './receipts';
import { RUNS_STORY } from './runs';

export const STORIES = [BILLS_STORY, RUNS_STORY, RECEIPTS_STORY, ORDERS_STORY, DAILY_MAXIMUM_STORY];
