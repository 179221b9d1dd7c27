import { startN8n } from '../../testkit/n8n/server';
import { agent } from './server/agent';
import { certificates } from './server/certificates';
import { connecting } from './server/connecting';
import { events } from './server/events';
import { matching } from './server/matching';
import { payerPages } from './server/payerPages';
import { paymentList } from './server/paymentList';
import { polling } from './server/polling';
import { products } from './server/products';
import { restart } from './server/restart';
import { secrets } from './server/secrets';
import { refusedConnections } from './support/loopbackN8n';
import { Stage } from './support/stage';

/* Starting n8n is slow, so these topics share one. Each also runs alone, with `-t`. */

const stage = new Stage();

beforeAll(async () => await stage.open(startN8n, { N8N_LOG_LEVEL: 'debug' }));
afterEach(() => stage.bank.clearFaults());
afterAll(async () => await stage.close());

describe('connecting', () => connecting(stage));
describe("the payer's pages", () => payerPages(stage));
describe('events', () => events(stage));
describe('client certificates', () => certificates(stage));
describe('products', () => products(stage));
describe('payment lists', () => paymentList(stage));
describe('matching', () => matching(stage));
describe('an AI agent', () => agent(stage));
describe('polling', () => polling(stage));
describe('after a restart', () => restart(stage));
// Last, so that it searches what all the others left behind.
describe('secrets', () => secrets(stage));

test('n8n tried to reach no other computer', () => {
	expect(refusedConnections(stage.n8n)).toEqual([]);
});
