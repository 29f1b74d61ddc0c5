/**
 * For each setting of the catalogue, a change that must alter some result of the small market.
 * The last `path=value` is the change, and those before it prepare the market.
 */
export const EXTRA_BLOCKS = 'venue other { tick = $0.01 } signal calm: buy_pressure { move = 0.0001 }';

const arrive = (form, change) => [`takers.arrive=${form}`, `takers.arrive.${change}`];
const size = (form, change) => [`takers.size=${form}`, `takers.size.${change}`];

export const CHANGES: Record<string, string[]> = {
  'scenario.length': ['length=500'],
  'scenario.warmup': ['warmup=100'],
  'scenario.seed': ['seed=2'],
  'scenario.step': ['step=1 s', 'takers.start=100 s', 'step=2 s'],
  'scenario.day': ['day=50'],
  'scenario.horizon': ['horizon=9'],
  'scenario.return_window': ['return_window=4'],
  'scenario.depth_levels': ['depth_levels=[2]', 'depth_levels=[9]'],
  'scenario.depth_step': ['depth_levels=[2]', 'depth_step=0.1'],
  'asset.price': ['asset.price=50'],
  'venue.tick': ['main.tick=0.05'],
  'venue.opening': ['main.opening=empty'],
  'venue.reference_price': ['main.reference_price=last_trade'],
  'quotes.within': ['main.opening.within=2'],
  'buy_pressure.move': ['pressure.move=0.1'],
  'agents.count': ['takers.count=5'],
  'agents.start': ['takers.start=100'],
  'agents.stop': ['takers.stop=100'],
  'agents.venues': ['takers.venues=[main]'],
  'periodic.every': arrive('periodic(3 steps)', 'every=4'),
  'periodic.stretch': ['takers.size=2', ...arrive('periodic(3 steps)', 'stretch=none')],
  'chance.per_step': arrive('chance(5%)', 'per_step=6%'),
  'uniform.low': size('uniform(1, 9)', 'low=5'),
  'uniform.high': size('uniform(1, 9)', 'high=3'),
  'exponential.mean': size('exponential(3)', 'mean=9'),
  'normal.mean': size('normal(9, 2)', 'mean=12'),
  'normal.sd': size('normal(9, 1)', 'sd=3'),
  'lognormal.median': size('lognormal(3, 1)', 'median=9'),
  'lognormal.sigma': size('lognormal(9, 1)', 'sigma=0.1'),
  'pareto.minimum': size('pareto(2, 2)', 'minimum=5'),
  'pareto.shape': size('pareto(9, 2)', 'shape=9'),
  'erlang.mean': size('erlang(5, 2)', 'mean=9'),
  'erlang.shape': size('erlang(9, 2)', 'shape=5'),
  'choice.values': size('choice(1, 2)', 'values=[3, 4]'),
  'choice.weights': size('choice(1, 2, 3)', 'weights=[0, 0, 1]'),
  'column.file': size('column("a.csv", "x")', 'file="b.csv"'),
  'column.name': size('column("a.csv", "x")', 'name="y"'),
  'provider.arrive': ['providers.arrive=round_robin'],
  'provider.distance': ['providers.distance=0.2'],
  'provider.sensitivity': ['providers.sensitivity=5'],
  'provider.signal': ['providers.signal=calm'],
  'provider.cancel': ['providers.cancel=9%'],
  'provider.size': ['providers.size=2'],
  'taker.arrive': ['takers.arrive=round_robin'],
  'taker.signal': ['takers.signal=calm'],
  'taker.size': ['takers.size=2'],
  'ladder_maker.arrive': ['makers.arrive=chance(50%)'],
  'ladder_maker.quotes': ['makers.quotes=4'],
  'ladder_maker.range': ['makers.range=0.3'],
  'ladder_maker.lead': ['makers.lead=0.05'],
  'ladder_maker.cancel': ['makers.cancel=5%'],
  'ladder_maker.size': ['makers.size=2'],
  'penny_jumper.chance': ['jumpers.chance=20%'],
  'penny_jumper.signal': ['jumpers.chance=20%', 'jumpers.signal=calm'],
  'penny_jumper.size': ['jumpers.size=2'],
};

export const TABLES = { 'a.csv': 'x,y\n1,2\n1,2\n1,2\n1,2', 'b.csv': 'x\n3\n3\n3\n3' };
