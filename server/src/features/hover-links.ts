/** The part of a hover that says what else a value is linked to. */
import { shorten } from '../base/text';
import { linksOf } from '../guess/links';
import { LINK_KINDS, mustAgree, type Link } from '../guess/links/link';
import { isMark, markOrSpotOf } from '../guess/links/places';
import { stepTitleOf, stepsReachedBy } from '../macro/steps';
import type { Derivation, Macro, Parameter, Value } from '../macro/model';
import { xmlPathOf } from '../macro/values';
import type { Block, Inline } from './markup';

const MOST_PLACES = 8;

interface Use {
  readonly value: Value;
  readonly derivation: Derivation | undefined;
}

export function linkedPlaces(macro: Macro, value: Value, { kind, mentions }: Link): Block[] {
  const others = mentions
    .map(({ recorded, derivation }) => ({ value: recorded.value, derivation }))
    .filter((use) => use.value !== value);
  if (others.length === 0) return [];
  const count = others.length === 1 ? '1 other place' : `${others.length} other places`;
  return [[`Linked to ${count} (${LINK_KINDS[kind].reason}): `, ...listOf(macro, others)]];
}

/** Its marks, and the places that seem to be the same thing but that it does not reach. */
export function usesOf(macro: Macro, { name, marks }: Parameter): Block[] {
  const marked = new Set(marks.map(({ value }) => value));
  const unreached = linksOf(macro)
    .filter((link) => mustAgree(link) && link.mentions.some(({ recorded }) => marked.has(recorded.value)))
    .flatMap(({ mentions }) => {
      const isOwn = mentions.map((mention) => {
        const place = markOrSpotOf(macro, mention);
        return isMark(place) && place.name === name;
      });
      return isOwn.includes(true)
        ? mentions.flatMap(({ recorded }, index) => (isOwn[index] ? [] : recorded))
        : [];
    });
  return [
    [marks.length === 1 ? 'Used once: ' : `Used ${marks.length} times: `, ...listOf(macro, marks)],
    ...(unreached.length > 0
      ? [[`It also seems linked to ${stepsReachedBy(macro, unreached)}, which it does not change.`]]
      : []),
  ];
}

function listOf(macro: Macro, uses: readonly Use[]): Inline[] {
  const listed = uses.slice(0, MOST_PLACES).flatMap(({ value, derivation }, index): Inline[] => [
    index > 0 ? ', ' : '',
    {
      code:
        macro.commands.length > 1
          ? `${stepTitleOf(macro, value.command)}/${lastStepOf(value)}`
          : shorten(xmlPathOf(value), 120),
    },
    derivation ? ` ${derivation.replace('*', '× ')}` : '',
  ]);
  return [...listed, uses.length > MOST_PLACES ? ', …' : ''];
}

function lastStepOf({ element, attribute }: Value): string {
  return shorten(
    !attribute || /^value$/i.test(attribute.name) ? element.tag : `${element.tag}/@${attribute.name}`,
  );
}
