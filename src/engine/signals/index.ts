import { buyPressure } from './buy-pressure.js';
import { fairValue } from './fair-value.js';

export const SIGNAL_KINDS = [buyPressure, fairValue];
