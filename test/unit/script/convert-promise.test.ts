// Whatever can reach a call is sent character for character as before.
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { draw, seed } from '../properties/arbitraries';
import { ARGUMENTS, scriptOf, step } from './generated-values';
import { convertScript, convertText, faultyCode, READ_COMMANDS, wrapperOf } from './support';

/** Plays each step of each script with every argument, before and after, and gives the plays that differ. */
const COMPARE = `${READ_COMMANDS}
import hwx, runpy, sys
folders, arguments = given

RESULTS = {
    "getEntityFromGroup": [(), (4,), (4, 7, 12), [], [4], [4, 7]],
    "getBodiesFromGroup": [(), ("Pin",), ("Pin", "Bob's (2)", "[a], b"), [], ["$Part"], ["a\\\\b", "Leaf"]],
    "getNormalFromFaceGroup": [(), (0.0, 0.6, -0.8), [1.0, 0.0, 0.0]],
    "getModelName": ["", "a.gda"],
}

def play(function, turn):
    hwx.calls.clear()
    for name, results in RESULTS.items():
        # The group "h" is searched second, and is empty while the first is not.
        setattr(hwx.simlab, name, lambda group, results=results: copy.copy(results[0 if group == "h" else turn % len(results)]))
    try:
        function(eval(arguments[turn]), ["Face", "Body", "Edge", "Face", "Part"][turn % 5])
        stopped = False
    except Exception:
        stopped = True
    return [parsed(rest[0]) for name, *rest in hwx.calls if name == "execute"], stopped

result = []
for folder in folders:
    sys.modules.pop("commands_simlab", None)
    old, new = (runpy.run_path(folder + name) for name in ("/before.py", "/after.py"))
    differences = {name: [] for name in old if name.startswith("step")}
    for name, found in differences.items():
        for turn, argument in enumerate(arguments):
            before, after = play(old[name], turn), play(new[name], turn)
            # A command that was no XML, for a quote in an attribute, is now escaped. The manual says so.
            if before != after and not any(isinstance(each, str) for each in before[0]):
                found.append({"argument": argument, "before": before, "after": after})
    result.append(differences)`;

/** Alone, a step gets a function that suits only itself. Among many, it shares one. */
const SCRIPT_SIZES = [...Array<number>(100).fill(1), 10, 10, 30, 100, 100];

function convertAndPlay() {
  const steps = draw(
    step,
    SCRIPT_SIZES.reduce((sum, size) => sum + size),
  );
  const scripts = SCRIPT_SIZES.map((size) => {
    const before = scriptOf(steps.splice(0, size));
    const {
      scripts: [change],
      library,
    } = convertText(before, '');
    return { before, after: applyEdits(before, change.edits), change, wrapper: wrapperOf(library) };
  });
  const folders = scripts.map(({ before, after, wrapper }) =>
    folderWith({ 'before.py': before, 'after.py': after, 'commands_simlab.py': wrapper }),
  );
  const played: Record<string, unknown[]>[] = evaluate(folderWith(), COMPARE, [folders, ARGUMENTS]);

  return scripts.flatMap(({ before, after, change }, index) => {
    const stepAt = ({ start }: { start: number }) =>
      before
        .slice(0, start)
        .match(/(?<=^def )step\d+/gm)
        ?.at(-1);
    return Object.entries(played[index]).map(([name, differences]) => {
      const definition = new RegExp(`^def ${name}\\(.*\\n(?: .*\\n)*`, 'm');
      return {
        before: definition.exec(before)![0],
        after: definition.exec(after)![0],
        isLeft: change.unconverted.some(({ command }) => stepAt(command.node) === name),
        difference: differences[0] && JSON.stringify(differences[0]),
      };
    });
  });
}

const share = <Item>(all: Item[], isCounted: (item: Item) => unknown) =>
  all.filter(isCounted).length / all.length;

describe(`any value, through any text steps, in any place (seed ${seed})`, () => {
  it('is sent character for character', () => {
    const steps = convertAndPlay();

    expect(steps.filter(({ difference }) => difference)).toEqual([]);
    // Leaving every call, or passing only text, would pass that too.
    expect(share(steps, ({ isLeft }) => isLeft)).toBeLessThan(0.2);
    expect(steps.filter(({ after }) => /\w=v[,)]/.test(after)).length).toBeGreaterThan(15);
  });
});

describe('with searches that find nothing', () => {
  it.each([
    'empty_names_go_blank.py',
    'empty_search_goes_blank.py',
    'empty_search_stops.py',
    'vector_as_number.py',
    'name_as_number.py',
    'bracketed_names.py',
    'bool_as_text.py',
    'odd_values.py',
  ])('%s is converted, and sends what it sent', (name) => {
    expect(convertScript(faultyCode(name)).reasons).toEqual([]);
  });
});
