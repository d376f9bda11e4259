const PEOPLE = 3000;

let seed = 5;
function random(n) {
  seed = seed * 48271 % 2147483647;
  return seed % n;
}

const friends = new Map();
const follows = new Map();
for (let id = 0; id < PEOPLE; id++) {
  friends.set(id, new Set());
  follows.set(id, []);
}
for (let id = 0; id < PEOPLE; id++) {
  for (let n = 0; n < 6; n++) {
    const other = random(PEOPLE);
    friends.get(id).add(other);
    friends.get(other).add(id);
    follows.get(id).push({id: random(PEOPLE), since: n});
  }
}

function sumDistances(start) {
  const distances = new Map([[start, 0]]);
  const queue = [start];
  let total = 0;
  while (queue.length > 0) {
    const id = queue.shift();
    total += distances.get(id);
    for (const followed of follows.get(id)) {
      if (!distances.has(followed.id)) {
        distances.set(followed.id, distances.get(id) + 1);
        queue.push(followed.id);
      }
    }
  }
  return total;
}

function countCommon(a, b) {
  let count = 0;
  for (const id of friends.get(a)) if (friends.get(b).has(id)) count++;
  return count;
}

let steps = 0;
for (let i = 0; i < 300; i++) steps += sumDistances(random(PEOPLE));
let common = 0;
for (let i = 0; i < 100000; i++) common += countCommon(random(PEOPLE), random(PEOPLE));
console.log(`${steps} steps, ${common} in common`);
