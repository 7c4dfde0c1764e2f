// Makes a Node process print its peak resident memory as it exits. It is loaded with --require: --import would
// send the program through the loader of ES modules, which scans a whole bundle before it starts it.
process.on('exit', () => process.stderr.write(`peak=${process.resourceUsage().maxRSS}`));
