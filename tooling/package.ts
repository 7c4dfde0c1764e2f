import { packageExtension } from './build/vsix';
import { runTool } from './support/main';
import { vsixPath } from './support/paths';

runTool(async () => {
  await packageExtension(vsixPath);
  console.log(`Wrote ${vsixPath}`);
});
