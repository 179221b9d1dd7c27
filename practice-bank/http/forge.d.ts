declare module 'node-forge/lib/forge' {
	import forge from 'node-forge';
	export default forge;
}
