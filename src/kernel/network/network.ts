import { unset } from '../core/run';
import { Venue } from '../venue/venue';

/** The venues of the run, in order of name, and the rules between them. */
export class Network {
  static venues: Venue[] = unset<Venue[]>();
  /** Those of them that show quotes, and those that do not, in the order in which an order tries them. */
  static lit: Venue[] = unset<Venue[]>();
  static offBook: Venue[] = unset<Venue[]>();
  /** Whether the consolidated quote can differ from that of the first venue. */
  static isConsolidated: bool = false;
  static protectsOrders: bool = false;
  /** Under a trade-at rule, the size from which an order is a block, and exempt. Otherwise 0. */
  static blockSize: f64 = 0;
  /** Whether a quote must be kept from locking or crossing another venue's. */
  static bansLocking: bool = false;
  /** The steps that an order takes from one venue to another, and those that it must rest before it can be withdrawn. */
  static routingDelay: i64 = 0;
  static restingTime: i64 = 0;
  /** The orders that have been routed to take so far, and those of them that went by the quoted price alone. */
  static takers: f64 = 0;
  static takersBlindToFees: f64 = 0;

  static volume(): i64 {
    let volume: i64 = 0;
    for (let index = 0; index < Network.venues.length; index++) volume += Network.venues[index].activity.volume;
    return volume;
  }
}
