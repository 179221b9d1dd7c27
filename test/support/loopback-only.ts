import { guardConnections } from './connection-guard';

const refused: string[] = [];
const liftGuard = guardConnections((host) => refused.push(host));

// The code under test may swallow the refusal, so the test is failed from here.
function failOnRefusals(): void {
	const hosts = [...new Set(refused.splice(0))];
	if (hosts.length === 0) return;
	throw new Error(
		`This test tried to connect to ${hosts.join(', ')}. Tests stay on loopback: ` +
			'point both base URLs of the credential at the practice bank.',
	);
}

afterEach(failOnRefusals);
afterAll(() => {
	// Test files in one worker share node:net, so each takes its own guard away again.
	liftGuard();
	failOnRefusals();
});
