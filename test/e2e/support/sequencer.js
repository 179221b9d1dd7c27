const { basename } = require('node:path');
const { default: Sequencer } = require('@jest/test-sequencer');

/** Short files that run long. Left to the end, each would keep one core busy and the other idle. */
const LONGEST = ['editor.test.ts', 'install.test.ts', 'server.test.ts', 'queue.test.ts'];

/** With no earlier run to go by, Jest takes a file's size for its time. */
module.exports = class extends Sequencer {
	async sort(tests) {
		const sorted = await super.sort(tests);
		const isLong = ({ path }) => LONGEST.includes(basename(path));
		return [...sorted.filter(isLong), ...sorted.filter((test) => !isLong(test))];
	}
};
