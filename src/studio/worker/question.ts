/** Writes the scenario that the form describes. */
import { InputError } from '../../study/input-error.js';
import { AMOUNT, currencyIn, filled, written } from '../../study/stock-scenario.js';
import { CHANGES, RULEBOOKS, type Answers } from '../questions.js';

/** Any mistake in a figure is left for the editor to mark, where it has a hint and often a fix. */
export function scenarioFor(answers: Answers): string {
  const [rulebook, change] = [RULEBOOKS[Number(answers.rulebook)], CHANGES[Number(answers.change)]];
  const { price, spread, volume, volatility, amount } = answers;
  const odd = [price, spread, volume, volatility, amount].find((each) => !AMOUNT.test(each.trim()));
  if (odd !== undefined) throw new InputError(odd.trim() ? `"${odd}" is not a number.` : 'Fill in every field.');
  const figures = { price, spread, volume, volatility, currency: rulebook.currency };
  const template = `# Everything after a # is a comment. Point at any word to see what it means.

import "reference-market" # the traders, and the length of a run
${rulebook.name ? `import "${rulebook.name}" # the rules as they are\n` : ''}
scenario "${change.label}" {
  about = "What would change under ${change.called}, and for whom?"
}

stock my_stock "the stock" {
  price = 0
  spread = 0 # the mean quoted spread
  daily_volume = 0 # shares
  daily_volatility = 0 # the standard deviation of a day's return
}

${rulebook.name ? 'venue main {}' : 'let tick_today = 0\n\nvenue main { tick = tick_today }'}

# A proposal lists only what differs. It is applied to the same traders, with the same random draws.
proposal reform "${change.called}" {
  ${change.write(written(amount.trim(), change, currencyIn(figures)), rulebook.name !== undefined)}
}
`;
  return filled(template, figures).text;
}
