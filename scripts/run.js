// Runs the program from a checkout, after whatever installing and building it needs.
import './prepare.js';

await import(new URL('../bin/nines.js', import.meta.url).href);
