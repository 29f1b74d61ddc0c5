import { batch } from './batch.js';
import { continuous } from './continuous.js';
import { sessions } from './sessions.js';

export const MATCHING_RULES = [continuous, batch, sessions];
