/** A price-time book written for plainness: two lists, searched and sorted afresh each time. Prices are in millionths. */
export function naiveReplay(instructions) {
  let book = [];
  const fills = [];
  const best = (side) =>
    book.filter((order) => order.side === side).sort((a, b) => (side ? b.price - a.price : a.price - b.price));
  for (const { step, action, id, side, price, size } of instructions) {
    if (action === 'cancel' || action === 'reduce') {
      for (const order of book) if (order.id === id) order.size -= action === 'cancel' ? order.size : size;
    } else {
      let left = size;
      for (const other of best(1 - side)) {
        if (left === 0 || (action === 'limit' && (side ? price < other.price : price > other.price))) break;
        const traded = Math.min(left, other.size);
        fills.push({
          step,
          buy: side ? id : other.id,
          sell: side ? other.id : id,
          price: other.price / 1e6,
          size: traded,
        });
        other.size -= traded;
        left -= traded;
      }
      if (action === 'limit') book.push({ id, side, price, size: left });
    }
    book = book.filter((order) => order.size > 0);
  }
  const [asks, bids] = [0, 1].map((side) =>
    best(side).map(({ id, price, size }) => ({ id, price: price / 1e6, size })),
  );
  return { fills, bids, asks };
}
