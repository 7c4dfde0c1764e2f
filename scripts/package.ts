import { packageExtension } from './build/vsix';
import { runScript } from './support/main';
import { vsixPath } from './support/paths';

runScript(async () => {
  await packageExtension(vsixPath);
  console.log(`Wrote ${vsixPath}`);
});
