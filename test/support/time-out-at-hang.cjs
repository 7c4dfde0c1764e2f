// Loaded with --require, this lets the first time-out of 1,000 minutes pass as soon as the stand-in hangs.
// With a short time-out, a healthy run on a slow machine would meet it too.
const { existsSync } = require('node:fs');

const { setTimeout } = globalThis;
globalThis.setTimeout = (callback, milliseconds, ...args) => {
  if (milliseconds !== 1000 * 60_000) return setTimeout(callback, milliseconds, ...args);
  globalThis.setTimeout = setTimeout;
  return setInterval(() => existsSync('.stand-in/hanging.txt') && callback(), 20);
};
