/** The findings above the plot: the convergence of every result, and all about the result that is plotted. */
import type { ResultFindings, StudyFindings } from '../../../server/src/protocol/findings';
import { button, element, setChildren } from '../shared/dom';
import { DropDown } from './drop-down';
import { convergenceParts, effectParts } from './finding-parts';

export class Findings {
  readonly root: HTMLElement;
  private readonly basis = element('span', { className: 'quiet' });
  private readonly meshLabel = element('span');
  private readonly mesh: DropDown;
  private readonly body = element('div', { className: 'sentences', tabIndex: 0 });
  private readonly fold: HTMLElement;
  private shown = '';

  constructor(onMesh: (name: string) => void, onFold: () => void) {
    this.fold = button('Findings', onFold, 'twisty');
    this.mesh = new DropDown('Mesh size', onMesh);
    const header = element('header', {}, this.fold, this.basis, this.meshLabel, this.mesh.root);
    this.root = element(
      'section',
      { className: 'findings', ariaLabel: 'Findings', hidden: true },
      header,
      this.body,
    );
  }

  show(findings: StudyFindings | undefined, plotted: string | undefined, isFolded = false): void {
    this.fold.ariaExpanded = String(!isFolded);
    this.body.hidden = isFolded;
    const result = findings?.results.find(({ column }) => column === plotted) ?? findings?.results[0];
    this.root.hidden = !result;
    // Drawing the same again would drop a sentence that the user has selected to copy.
    const content = JSON.stringify([findings, result?.column]);
    if (!findings || !result || content === this.shown) return;
    this.shown = content;

    const { basis, mesh, notes, results } = findings;
    this.basis.textContent = basis;
    this.meshLabel.textContent = mesh.isGuess ? 'Mesh size (our guess)' : 'Mesh size';
    const names = new Set([...mesh.options, ...(mesh.name === undefined ? [] : [mesh.name])]);
    this.mesh.offer([['', 'none'], ...[...names].map((name) => [name, name] as const)], mesh.name ?? '');
    setChildren(this.body, [
      ...convergenceParts(result),
      ...results.flatMap((other) => (other === result ? [] : briefly(other))),
      ...notes.map((note) => element('p', { className: 'quiet' }, note)),
      effectParts(result),
    ]);
  }
}

/** The verdict alone, unless other parameters vary: its runs may then be others than those of the plotted result. */
function briefly(result: ResultFindings): HTMLElement[] {
  const isOfAllRuns = Object.keys(result.convergence[0]?.where ?? {}).length === 0;
  return convergenceParts(result).slice(0, isOfAllRuns ? 1 : undefined);
}
