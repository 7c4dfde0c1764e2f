/** The type stubs for SimLab's own Python modules. */
import { withLineFeeds } from '../../base/text';
import { withHeader } from '../header';
import gui from './gui.pyi?raw';
import hwx from './hwx.pyi?raw';
import simlab from './simlab.pyi?raw';

const ADVICE = 'Once you have changed this file, it is never replaced.';

const stub = (text: string): string => withHeader(withLineFeeds(text), 'Add Type Stubs', '#', ADVICE);

/** The text of each file of each package. Scripts write `from hwx import simlab`, and also `import simlab`. */
export function stubPackages(): Record<string, Record<string, string>> {
  return {
    hwx: { '__init__.pyi': stub(hwx), 'gui.pyi': stub(gui), 'simlab.pyi': stub(simlab) },
    simlab: { '__init__.pyi': stub(simlab) },
  };
}
