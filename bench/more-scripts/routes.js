const TOWNS = 20000;
let seed = 11;
const random = (n) => (seed = seed * 48271 % 2147483647) % n;

function newHeap(less) {
  const self = {items: []};
  self.push = (item) => {
    const items = self.items;
    items.push(item);
    for (let i = items.length - 1; i > 0 && less(item, items[(i - 1) >> 1]); i = (i - 1) >> 1) {
      items[i] = items[(i - 1) >> 1];
      items[(i - 1) >> 1] = item;
    }
  };
  self.pop = () => {
    const top = self.items[0], last = self.items.pop(), size = self.items.length;
    let i = 0;
    while (2 * i + 1 < size) {
      let child = 2 * i + 1;
      if (child + 1 < size && less(self.items[child + 1], self.items[child])) child++;
      if (!less(self.items[child], last)) break;
      self.items[i] = self.items[child];
      i = child;
    }
    if (size > 0) self.items[i] = last;
    return top;
  };
  return self;
}

const roads = new Map();
function connect(from, to, length) {
  if (!roads.has(from)) roads.set(from, []);
  roads.get(from).push({to, length});
}
for (let i = 0; i < TOWNS; i++) {
  for (let n = 0; n < 3; n++) {
    const other = "town-" + (i + 1 + random(300)) % TOWNS, length = 1 + random(90);
    connect("town-" + i, other, length);
    connect(other, "town-" + i, length);
  }
}

function countHops(start) {
  const hops = new Map([[start, 0]]), queue = [start];
  let total = 0;
  for (let head = 0; head < queue.length; head++) {
    const town = queue[head];
    total += hops.get(town);
    for (const road of roads.get(town)) {
      if (!hops.has(road.to)) {
        hops.set(road.to, hops.get(town) + 1);
        queue.push(road.to);
      }
    }
  }
  return total;
}

function sumDistances(start) {
  const best = new Map([[start, 0]]), heap = newHeap((a, b) => a.distance < b.distance);
  heap.push({town: start, distance: 0});
  let total = 0;
  while (heap.items.length > 0) {
    const next = heap.pop();
    if (next.distance > best.get(next.town)) continue;
    total += next.distance;
    for (const road of roads.get(next.town)) {
      const distance = next.distance + road.length, known = best.get(road.to);
      if (known === undefined || distance < known) {
        best.set(road.to, distance);
        heap.push({town: road.to, distance});
      }
    }
  }
  return total;
}

let hops = 0, distances = 0;
for (let round = 0; round < 12; round++) {
  const start = "town-" + random(TOWNS);
  hops += countHops(start);
  distances += sumDistances(start);
}
console.log(`${hops} hops, ${distances} km`);
