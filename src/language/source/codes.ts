/** Every diagnostic's code, with what it means. A code never changes its meaning. */
export const CODES = {
  syntax: 'The text does not follow the grammar at this place.',
  'unclosed-block': 'A block has an opening brace but no closing one.',
  'ambiguous-number':
    'A number can be read in more than one way. A comma or a point in it may or may not separate thousands, or the terminal has removed its `$`.',
  'unreadable-file': 'An imported file or a table cannot be read.',
  'import-cycle': 'A file imports itself, directly or through others.',
  duplicate: 'A name is defined twice, or a setting is given twice.',
  'reserved-name': 'The name has a fixed meaning in mkt, and cannot be used for something else.',
  'missing-block': 'The scenario lacks a block that it needs.',
  'missing-key': 'A setting that has no default is not given.',
  'unknown-key': 'The block has no such setting. Unknown settings are never ignored.',
  'unknown-kind': 'There is no such kind of agent, signal, rule or distribution.',
  'unknown-name': 'Nothing in the scenario has this name.',
  'unknown-unit': 'The word after a number is not a unit.',
  'wrong-type': 'The value is of the wrong sort: text where a number belongs, for example.',
  'wrong-unit': 'The value has no unit or the wrong one, or arithmetic mixes units that do not go together.',
  'mixed-currency': 'A scenario uses one currency throughout.',
  'out-of-range': 'The value is too small or too large for this setting.',
  'not-whole': 'The value must be a whole number of steps, shares or millionths of the currency.',
  'division-by-zero': 'A value is divided by zero.',
  circular: 'Something is defined in terms of itself.',
  conflict: 'Settings that are each valid make no sense together.',
  'bad-table': 'A table or an order list does not have the columns, rows or values that are needed.',
  'bad-sweep': 'A sweep has no points, repeats one, or never reaches its end.',
  'bad-range':
    'A range in `uncertain`, `calibrate` or `adapt` is empty, has no effect, or allows a market that cannot be run.',
  'bad-expectation': 'An `expect` line cannot be judged as it is written.',
  'too-large': 'The scenario goes past one of the limits in docs/reference/limits.md.',
  'bare-fraction': 'A chance is written without `%`, so it is read as a fraction of 1.',
  'clipped-distribution': "A noticeable part of a distribution lies outside the setting's range.",
  'implausible-size':
    'A fee, a rebate or a tax is far larger than any real one, and was probably meant in another unit.',
  'fee-or-rebate': 'A fee is written as fee schedules print a rebate: in brackets, or with a minus sign.',
  'guessed-encoding':
    'The file is not saved as UTF-8 or UTF-16, so mkt had to guess its accented letters and other special characters.',
  'unused-column': 'An order list has a column that mkt does not use.',
  'unmatched-name': 'A name in an order list and a name in the scenario were probably meant to be the same.',
  'unused-name': 'A `let`, or a part of a behaviour, is never used.',
  'hidden-name':
    'A behaviour uses a built-in word, such as `tick`, but the scenario has a `let` of the same name, which is used instead.',
  'always-none': 'A state of a behaviour starts as `none`, and no `set` statement can ever give it another value.',
  'unpaired-draw':
    'A behaviour takes a random draw from a shared sequence, and may do so more often in one arm than in ' +
    'another. The arms would then stop sharing their later draws.',
  'no-change':
    'A proposal, a swept value or another line has no effect. A rule overrides it, it does not bind, or a later line replaces it.',
  'no-reaction': 'A proposal changes a rule that no agent takes into account.',
} as const;

export type Code = keyof typeof CODES;
