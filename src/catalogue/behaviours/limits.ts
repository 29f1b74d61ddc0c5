export const BEHAVIOUR_LIMITS = {
  /** In one behaviour, once its definitions and actions are written out. */
  statements: 2_000,
  terms: 20_000,
  /** Of statements within statements, and of terms within terms. */
  depth: 300,
  /** Rounds of `repeat` for one agent in one event. */
  rounds: 100_000,
  /** Orders and rounds that the agents of one population spend in one step on answers to events, beyond ten each. */
  reactions: 200_000,
  /** How far `price_ago` looks back. */
  lookback: 1e12,
  /** How far `latest` does. */
  history: 10_000,
  /** The things seen and done that `--follow` shows of one event, however often the agent repeats. */
  followed: 1000,
} as const;
