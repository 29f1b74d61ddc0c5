import { batch } from './batch.js';
import { continuous } from './continuous.js';
import { dealer } from './dealer.js';
import { sessions } from './sessions.js';

export const MATCHING_RULES = [continuous, batch, sessions, dealer];
