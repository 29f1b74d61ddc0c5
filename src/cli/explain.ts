import { closest } from '../language/source/diagnostics.js';
import { heading, paragraph, type Block } from '../report/document.js';
import { toTerminal } from '../report/terminal.js';
import { allTopics, topicBlocks, topicsNamed, type Topic } from '../report/topics.js';
import { InputError } from '../study/input-error.js';
import { shipped } from '../runner/rulebooks.js';
import { EXIT, print, type Exit } from './output.js';

function overview(topics: readonly Topic[]): Block[] {
  const sorts = [...new Set(topics.map(({ sort }) => sort))].filter((sort) => sort !== 'setting');
  const names = (sort: string): string =>
    [...new Set(topics.filter((topic) => topic.sort === sort).map(({ name }) => name))].join(', ');
  return [
    heading(1, 'mkt explain NAME'),
    paragraph('NAME is any of these, or a setting such as provider.distance.'),
    { kind: 'list', items: sorts.map((sort) => `${sort}: ${names(sort)}`) },
  ];
}

export function explain(words: string[]): Exit {
  const topics = allTopics(shipped('rules'), shipped('agents'));
  if (words.length === 0) {
    print(toTerminal(overview(topics)));
    return EXIT.fine;
  }
  // A code may be pasted as a message shows it, and a name may be typed as words.
  const written = words
    .join(' ')
    .trim()
    .replace(/^on (?=\w+$)|\(\)$/g, '')
    .replace(/^(?:error|warning)\[(.*)\]:?$/, '$1');
  const isOwned = topics.some(({ owners }) => owners.includes(words[0]));
  const spellings = [written.replace(/[ -]/g, '_'), written.replace(/[ _]/g, '-'), isOwned ? words.join('.') : written];
  const found = spellings.map((spelling) => topicsNamed(topics, spelling)).find(({ length }) => length > 0);
  if (!found) {
    const near = closest(
      spellings[0].split('.').at(-1) as string,
      topics.map(({ name }) => name),
    );
    throw new InputError(
      `Nothing is called "${written}".${near ? ` Did you mean ${near}?` : ''} "mkt explain" alone lists the topics.`,
    );
  }
  print(toTerminal(found.flatMap(topicBlocks)));
  return EXIT.fine;
}
