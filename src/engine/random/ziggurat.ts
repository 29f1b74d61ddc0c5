/** The tables of the ziggurat method for the exponential distribution (Marsaglia and Tsang, 2000), with 256 layers. */
import { exp, ln } from '../portable.js';

export const LAYERS = 256;
/** Where the tail begins, and the area of each layer: the pair that makes 256 layers close at the top. */
export const TAIL = 7.69711747013105;
const AREA = 0.003949659822581557;
/** A draw gives 8 bits to the choice of layer and 24 to the place within it. */
const PLACES = 0x1000000;

/** The right edge of each layer, from the base (0) up. The base is made wider to stand for the tail too. */
const edges = new Float64Array(LAYERS + 1);
edges[0] = AREA / exp(-TAIL);
edges[1] = TAIL;
for (let layer = 2; layer < LAYERS; layer++) edges[layer] = -ln(AREA / edges[layer - 1] + exp(-edges[layer - 1]));

/** The distance from one place in a layer to the next. */
export const SPACING = edges.map((edge) => edge / PLACES);
/** The places below this one lie under the layer above, and so under the curve. */
export const SAFE = Int32Array.from({ length: LAYERS }, (_, layer) => (edges[layer + 1] / edges[layer]) * PLACES);
/** The height of the curve at each layer's edge. */
export const HEIGHT = edges.map((edge) => exp(-edge));
