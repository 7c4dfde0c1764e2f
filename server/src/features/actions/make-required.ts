// Before:  <Size Value="{{size=5 mm}}"/>
// After:   <Size Value="{{size:number}} mm"/>
import { insert, replace } from '../../base/text';
import { unitOf } from '../../emit/descriptions';
import { markText } from '../../macro/mark-text';
import { isDeclaration, type Parameter } from '../../macro/model';
import { _quantity, _split } from '../../macro/runtime';
import { typeLabel, type ParameterType } from '../../macro/types';
import { contentOf } from '../../xml/tree';
import type { Refactoring } from './action';
import { parameterAt, wordsOfFlag } from './redeclare';

/** The default also tells how an argument is written. This is how that outlives it. */
interface WrittenForm {
  readonly type: ParameterType;
  /** Text to follow each mark. */
  readonly suffix: string;
  /** What callers must now do otherwise, for the title. */
  readonly caveat: string;
}

export const makeRequired: Refactoring = (context) => {
  const parameter = parameterAt(context);
  if (parameter?.default === undefined) return [];
  const { name, declaration, marks } = parameter;
  if (parameter.type.name === 'selection') {
    const edits = marks.map((mark) =>
      replace(contentOf(mark.value.element), context.macro.text.slice(mark.start, mark.end)),
    );
    return [{ title: `Make "${name}" required`, edits }];
  }
  const { type, suffix, caveat } = writtenFormOf(parameter, parameter.default);
  const edits = marks.flatMap((mark) => {
    if (!isDeclaration(mark)) return suffix ? insert(mark.end, suffix) : [];
    const stated = mark === declaration ? type : undefined;
    return replace(mark, markText(mark.value, name, stated, undefined) + suffix);
  });
  return [{ title: `Make "${name}" required${caveat}`, edits }];
};

function writtenFormOf(parameter: Parameter, recorded: string): WrittenForm {
  const unchanged = { type: parameter.type, suffix: '', caveat: '' };
  switch (parameter.type.name) {
    case 'flag': {
      // A flag without a default is written as 1 or 0.
      const type = { name: 'choice', options: wordsOfFlag(parameter) } as const;
      return type.options.includes('1') ? unchanged : { type, suffix: '', caveat: `, as ${typeLabel(type)}` };
    }
    case 'number':
    case 'integer': {
      const unit = unitOf(parameter);
      return { ...unchanged, suffix: unit && ` ${unit}` };
    }
    case 'numbers':
      if (_split(recorded).some((item) => _quantity(item)?.unit))
        return { ...unchanged, caveat: ', with its units in the argument' };
      return { ...unchanged, suffix: recorded.trimEnd().endsWith(',') ? ',' : '' };
    case 'text':
    case 'value':
    case 'printed':
    case 'formatted':
    case 'path':
    case 'choice':
    case 'names':
    case 'ids':
    case 'selection':
      return unchanged;
  }
}
