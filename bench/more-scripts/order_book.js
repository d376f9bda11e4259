const EVENTS = 400000;
const PRODUCTS = ["tea", "coffee", "cocoa", "sugar", "milk", "honey"];
let seed = 23;
const random = (n) => (seed = seed * 48271 % 2147483647) % n;

class Refusal { constructor(value) { this.value = value; } }
const assign = (base, ...changes) => Object.assign({}, base, ...changes);

const REDUCERS = {
  add: (cart, event) => assign(cart, {lines: [...cart.lines, {product: event.product, price: event.price}]}),
  remove: (cart, event) => assign(cart, {lines: cart.lines.filter((line) => line.product !== event.product)}),
  coupon: (cart, event) => cart.discount ? new Refusal("one coupon only") : assign(cart, {discount: event.percent}),
  pay: (cart) => {
    if (cart.lines.length === 0) return new Refusal("empty cart");
    const sum = cart.lines.reduce((total, line) => total + line.price, 0);
    return {owner: cart.owner, lines: [], orders: cart.orders + 1, spent: cart.spent + Math.floor(sum * (100 - (cart.discount || 0)) / 100)};
  },
};

const problems = {};
const counting = (next) => (cart, event) => {
  const result = next(cart, event);
  if (!(result instanceof Refusal)) return result;
  problems[result.value] = (problems[result.value] || 0) + 1;
  return cart;
};
const stamping = (next) => (cart, event) => assign(next(cart, event), {changed: event.time});
const dispatch = [counting, stamping].reduce((next, wrap) => wrap(next), (cart, event) => REDUCERS[event.type](cart, event));

const carts = new Map();
for (let time = 0; time < EVENTS; time++) {
  const owner = "customer-" + random(2000), choice = random(10);
  const event = choice < 6 ? {type: "add", product: PRODUCTS[random(6)], price: 100 + random(900)} :
    choice < 7 ? {type: "remove", product: PRODUCTS[random(6)]} :
    choice < 8 ? {type: "coupon", percent: 5 + random(20)} : {type: "pay"};
  event.time = time;
  carts.set(owner, dispatch(carts.get(owner) || {owner, lines: [], orders: 0, spent: 0}, event));
}
let orders = 0, spent = 0;
for (const cart of carts.values()) {
  orders += cart.orders;
  spent += cart.spent;
}
console.log(`${orders} orders for ${spent}; ${problems["empty cart"]}, ${problems["one coupon only"]} refused`);
