const WORDS = 90000;
const SYLLABLES = ["ka", "lo", "mi", "ne", "ru", "sha", "to", "vi", "we", "zan", "el", "or"];
let seed = 17;
const random = (n) => (seed = seed * 48271 % 2147483647) % n;

function makeWord() {
  let word = "";
  for (let n = 2 + random(4); n > 0; n--) word += SYLLABLES[random(SYLLABLES.length)];
  return word;
}

const trie = {children: {}, count: 0};
function addWord(word) {
  let node = trie;
  for (const letter of word) node = node.children[letter] ||= {children: {}, count: 0};
  node.count++;
}

function countBelow(node) {
  let total = node.count;
  for (const letter in node.children) total += countBelow(node.children[letter]);
  return total;
}

function insert(tree, key) {
  if (!tree) return {key, count: 1, left: undefined, right: undefined};
  if (key < tree.key) return {key: tree.key, count: tree.count, left: insert(tree.left, key), right: tree.right};
  if (key > tree.key) return {key: tree.key, count: tree.count, left: tree.left, right: insert(tree.right, key)};
  return {key, count: tree.count + 1, left: tree.left, right: tree.right};
}

const fold = (tree, total, step) => tree ? fold(tree.right, step(fold(tree.left, total, step), tree), step) : total;

let tree;
for (let i = 0; i < WORDS; i++) {
  const word = makeWord();
  addWord(word);
  tree = insert(tree, word);
}
let matches = 0;
for (let i = 0; i < WORDS; i++) {
  let node = trie;
  for (const letter of makeWord() + "ka") node = node?.children[letter];
  if (node) matches += countBelow(node);
}
const checksum = fold(tree, 0, (total, node) => (total * 31 + node.count + node.key.length) % 1000003);
console.log(`${matches} matches, checksum ${checksum}`);
