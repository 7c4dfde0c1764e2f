import { describe, expect, it } from 'vitest';
import { actionTitles, checkAction } from '../../support/features';
import { sample } from '../../support/samples';

const tiesIn = (text: string) => actionTitles(text).filter((title) => title.startsWith('Tie'));

describe('tie a number', () => {
  const pair = (leader: string, follower: string) => `<A><B Value="${leader}"/><C Value="${follower}"/></A>`;

  it.each(['‸11.312 mm', '{{‸max=11.312 mm}}'])('replaces %s by a product', (follower) => {
    checkAction(
      'Tie to "size": {{size*1.414}}',
      pair('{{size=8 mm}}', follower),
      pair('{{size=8 mm}}', '{{size*1.414}}'),
    );
  });

  it.each([
    ['another unit', '{{size=8 mm}}', '‸4 deg'],
    ['another spelling', '{{size=8 mm}}', '‸4.0 mm'],
    ['a ratio that does not end', '{{size=3}}', '‸1'],
    ['a leader of zero', '{{size=0}}', '‸1'],
    ['zero', '{{size=8}}', '‸0'],
    ['an integer', '{{size:integer=8}}', '‸4'],
    ['a required leader', '{{size:number}}', '‸4'],
    ['a parameter with other uses', '{{size=8}}', '{{‸max=4}} {{max}}'],
  ])('is not offered for %s', (_, leader, follower) => expect(tiesIn(pair(leader, follower))).toEqual([]));

  it('offers the three nearest leaders', () => {
    expect(tiesIn(pair('{{a=1}} {{b=2}} {{c=4}} {{d=5}}', '‸20'))).toEqual([
      'Tie to "d": {{d*4}}',
      'Tie to "c": {{c*5}}',
      'Tie to "b": {{b*10}}',
    ]);
  });
});

describe("tie a mesh's sizes", () => {
  const recording = sample('surface_mesh.simlab.xml');

  it.each(['<Surface', '<Average', 'Value="0.8'])('marks the average and ties the rest, from %s', (place) => {
    checkAction(
      'Tie 3 mesh sizes to "average_element_size"',
      recording.replace(place, `${place}‸`),
      recording
        .replace('"8 mm"', '"{{average_element_size=8 mm}}"')
        .replace('"11.312 mm"', '"{{average_element_size*1.414}}"')
        .replace('"0.8 mm"', '"{{average_element_size*0.1}}"')
        .replace('"4 mm"', '"{{average_element_size*0.5}}"'),
    );
  });

  it('ties marked sizes too, but none in another group or spelled otherwise', () => {
    const mesh = (minimum: string) =>
      `<M><Tri><AvgSize Value="{{tri=2}}"/><MinSize Value="1"/></Tri>
       <Quad><AvgSize Value="{{quad=4}}"/><MinSize Value="${minimum}"/><MaxSize Value="8.0"/></Quad></M>`;
    checkAction('Tie 1 mesh size to "quad"', mesh('{{‸min=1}}'), mesh('{{quad*0.25}}'));
  });

  it('is not offered elsewhere in the command', () => {
    expect(tiesIn(recording.replace('Tri6', '‸Tri6'))).toEqual([]);
  });
});
