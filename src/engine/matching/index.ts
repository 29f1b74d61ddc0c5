import { continuous } from './continuous.js';

export const MATCHING_RULES = [continuous];
