declare module 'node-forge/lib/forge' {
	import forge = require('node-forge');
	export = forge;
}
