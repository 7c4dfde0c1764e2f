// Loaded with --require, this makes Node's file functions behave as they can on Windows. WINDOWS_DISK says how.
const fs = require('node:fs');
const path = require('node:path');
const timers = require('node:timers/promises');

const { locks = [], ignoresCase, realpath, fsync, whileWriting } = JSON.parse(process.env.WINDOWS_DISK);
const failure = (code) => Object.assign(new Error(code), { code });

function intercept(name, replacement) {
  const original = fs.promises[name];
  fs.promises[name] = async (...args) => replacement(original, ...args);
}

// Waiting for a lock takes no time here.
timers.setTimeout = async () => {};

// A lock lets `after` calls on its file pass, and then fails `times` of them, or all.
for (const { call, file, code, after = 0, times = Infinity } of locks) {
  let count = 0;
  intercept(call, (original, ...args) => {
    const isOnFile = args.some((each) => typeof each === 'string' && each.endsWith(file));
    if (isOnFile && ++count > after && count <= after + times) throw failure(code);
    return original(...args);
  });
}

if (fsync) {
  intercept('open', async (original, ...args) =>
    Object.assign(await original(...args), { sync: () => Promise.reject(failure(fsync)) }),
  );
}

// Something happens while the bytes of one of the command's files, counted from 1, go to the disk.
if (whileWriting) {
  const { count, saves, isKilled } = whileWriting;
  let opened = 0;
  intercept('open', async (original, ...args) => {
    const file = await original(...args);
    if (++opened !== count) return file;
    if (saves) fs.appendFileSync(saves, '<!-- saved -->');
    if (isKilled) process.kill(process.pid, 'SIGKILL');
    return file;
  });
}

if (realpath) {
  intercept('realpath', async (original, file) => {
    if (realpath === 'fails') throw failure('EISDIR');
    return `//blocked/share${await original(file)}`;
  });
}

if (ignoresCase) {
  const onDisk = (file) => {
    const folder = path.dirname(file);
    const isSame = (name) => name.toLowerCase() === path.basename(file).toLowerCase();
    const name = fs.existsSync(folder) && fs.readdirSync(folder).find(isSame);
    return name ? path.join(folder, name) : file;
  };
  for (const name of ['access', 'lstat', 'readFile', 'realpath', 'rm', 'stat', 'utimes'])
    intercept(name, (original, file, ...rest) => original(onDisk(file), ...rest));
  // The file that is replaced takes the spelling that the call gives.
  intercept('rename', (original, from, to) => {
    fs.rmSync(onDisk(to), { force: true });
    return original(from, to);
  });
}
