/** Lays out a market. The engine calls these before the first step, and some again when a rule changes. */
import { Grid } from '../book/grid';
import { Order } from '../book/order';
import { Population } from '../core/account';
import { Clock, stepsOf } from '../core/clock';
import { Facility, Pricing, Routing, Shape, StepKind, Timing } from '../core/codes';
import { Generator } from '../core/generator';
import { BookMemory } from '../core/memory';
import { Run } from '../core/run';
import { Side } from '../core/side';
import { Stream } from '../core/stream';
import { Allocation } from '../matching/allocation';
import { Auction } from '../matching/auction';
import { Dealers } from '../matching/dealers';
import { Step } from '../matching/step';
import { Meters } from '../meters/meters';
import { PopulationMeter } from '../meters/population-meter';
import { QueueMeter } from '../meters/queue';
import { Controls } from '../network/controls/controls';
import { Gateway } from '../network/gateway';
import { Line } from '../network/line';
import { Network } from '../network/network';
import { Regridding } from '../network/regridding';
import { Router } from '../network/router';
import { Agent, Cohort } from '../schedule/agent';
import { Ticket } from '../schedule/desk';
import { Letter } from '../schedule/letter';
import { Market } from '../schedule/market';
import { Opportunities } from '../schedule/opportunities';
import { Reports } from '../schedule/reports';
import { Schedule } from '../schedule/schedule';
import { Timers } from '../schedule/timers';
import { Veil } from '../venue/auctioneer';
import { Events } from '../venue/events';
import { Snapshot } from '../venue/feed';
import { OffBook } from '../venue/off-book';
import { Resting } from '../venue/resting';
import { Tax } from '../venue/tax';
import { Timetable } from '../venue/timetable';
import { Fills } from '../venue/trading';
import { Venue } from '../venue/venue';

/** Forgets the run before, and all that was made for it. */
export function beginRun(length: f64, warmup: f64, day: f64, startPrice: f64, runaway: f64, bookBytes: f64): void {
  __reset();
  BookMemory.begin(i64(bookBytes));
  Order.forgetAll();
  Ticket.forgetAll();
  Letter.forgetAll();
  Line.live = new Snapshot();
  Clock.step = 0;
  Clock.length = stepsOf(length);
  Clock.warmup = stepsOf(warmup);
  Clock.day = stepsOf(day);
  Run.startPrice = startPrice;
  Events.begin();
  Fills.begin();
  Veil.begin();
  Reports.begin();
  Resting.begin();
  Controls.begin();
  Network.venues = [];
  Network.lit = [];
  Network.offBook = [];
  Network.takers = Network.takersBlindToFees = 0;
  Tax.revenue = 0;
  Meters.begin();
  Timers.begin();
  Market.schedule = new Schedule();
  Market.runaway = runaway;
  Market.nextStop = Clock.length + 1;
  Market.hasTiers = Market.followsValue = Run.hasTerms = Run.hasUnseen = Run.hasAftermath = false;
  Network.routingDelay = Network.restingTime = 0;
}

export function followValue(): void {
  Market.followsValue = true;
}

export function setUp(isConsolidated: bool, uncorrected: i32, isObserved: bool): void {
  Network.isConsolidated = isConsolidated;
  Run.uncorrected = uncorrected;
  Run.isObserved = isObserved;
}

/** `blockSize` is 0 where there is no trade-at rule. */
export function setRules(protectsOrders: bool, bansLocking: bool, blockSize: f64, roundLot: f64): void {
  Network.protectsOrders = protectsOrders;
  Network.bansLocking = bansLocking;
  Network.blockSize = blockSize;
  Run.roundLot = i64(roundLot);
}

/** The engine then writes the generator's 128 words at `ringOf`. */
export function addStream(shape: Shape, weyl: u32): Stream {
  return new Stream(new Generator(weyl), shape);
}

export function ringOf(stream: Stream): usize {
  return changetype<usize>(stream.generator.ring);
}

/** A lit venue has the facility -1. */
export function addVenue(refersToMidpoint: bool, facility: Facility): Venue {
  const venue = new Venue(Network.venues.length, refersToMidpoint);
  Network.venues.push(venue);
  Controls.duties.push(null);
  if (facility < 0) Network.lit.push(venue);
  else {
    const others = Network.offBook;
    let at = others.push(venue) - 1;
    for (; at > 0 && others[at - 1].offBook!.facility > facility; at--) others[at] = others[at - 1];
    others[at] = venue;
    venue.offBook = new OffBook(facility);
  }
  return venue;
}

export function addGrid(): Grid {
  return new Grid();
}

export function addTicks(grid: Grid, level: f64, price: f64, tick: f64): void {
  grid.add(level, price, tick);
}

export function useGrid(venue: Venue, grid: Grid): void {
  const agents = Market.schedule.agents;
  Regridding.carryOver(venue, grid);
  for (let index = 0; index < agents.length; index++)
    if (agents[index].openOrders != null) agents[index].openOrders!.forgetPrices();
}

/** A venue that can be halted needs this too, with no times. */
export function holdAuctions(venue: Venue, pricing: Pricing, interval: f64, opening: f64, closing: f64): void {
  if (venue.auction == null) {
    venue.auction = new Auction(venue.book, pricing);
    venue.auction!.crossing.reset();
    venue.timetable = new Timetable();
  }
  venue.auction!.pricing = pricing;
  venue.timetable!.setTimes(stepsOf(interval), stepsOf(opening), stepsOf(closing), Network.bansLocking);
}

export function useDealers(venue: Venue, quorum: i32, allowsCrosses: bool): void {
  venue.dealers = new Dealers(quorum, allowsCrosses);
  Meters.venues[venue.index].queue = new QueueMeter(venue.dealers!);
}

export function beginAllocation(venue: Venue): void {
  if (venue.auction != null) venue.auction!.forgetTentative();
  venue.allocation = new Allocation();
}

export function addAllocationStep(
  venue: Venue,
  kind: StepKind,
  part: f64,
  minimum: f64,
  roundsUp: bool,
  exponent: i32,
  joinsPrevious: bool,
): Step {
  const step = new Step(kind, part, minimum, roundsUp, exponent, joinsPrevious);
  venue.allocation.steps.push(step);
  return step;
}

export function addLead(step: Step, population: i32): void {
  step.leads.add(population);
}

export function favourTopOrder(venue: Venue, minimum: f64, maximum: f64): void {
  venue.allocation.favourTop(minimum, maximum);
}

/** Populations are numbered from 0, in the order in which they are added. */
export function addPopulation(timing: Timing, start: f64, stop: f64, commission: f64): Cohort {
  const population = new Population(Market.schedule.cohorts.length, commission);
  const cohort = new Cohort(population, timing, stepsOf(start), stepsOf(stop));
  cohort.firstAgent = Market.schedule.agents.length;
  Market.schedule.cohorts.push(cohort);
  Meters.populations.push(new PopulationMeter(population));
  return cohort;
}

/** How the rules in force treat a population. */
export function setStanding(
  cohort: Cohort,
  routing: Routing,
  brokerKeepsFees: bool,
  isTaxExempt: bool,
  netsTax: bool,
  isTestedForShorts: bool,
  seesOddLots: bool,
): void {
  const population = cohort.population;
  population.routing = routing;
  population.brokerKeepsFees = brokerKeepsFees;
  population.isTaxExempt = isTaxExempt;
  population.netsTax = netsTax;
  population.isTestedForShorts = isTestedForShorts;
  population.seesOddLots = seesOddLots;
}

export function addRouter(cohort: Cohort, draws: Stream): void {
  cohort.router = new Router(cohort.population, draws);
}

export function addRoute(cohort: Cohort, venue: Venue): void {
  cohort.router!.add(venue);
}

/** Agents are numbered from 0, in the order in which they are added. */
export function addAgent(cohort: Cohort, salt: u32): Agent {
  const agent = new Agent(Market.schedule.agents.length, cohort, salt);
  cohort.count++;
  Market.schedule.agents.push(agent);
  Meters.populations[cohort.population.index].add(agent);
  return agent;
}

export function arriveAt(agent: Agent, step: f64): void {
  Timers.arriveIn(agent, step);
}

export function giveOpportunities(cohort: Cohort, places: Stream, gaps: Stream, scale: f64): void {
  Market.schedule.opportunities.push(new Opportunities(cohort, places, gaps, scale));
}

export function placeOpeningQuote(house: Agent, venue: Venue, side: Side, level: i32): void {
  Gateway.deliverOpening(venue, Gateway.write(house, venue, side, level, 1));
}
