const LINES = 100000;
const PATHS = ["/users/%d/orders", "/static/app.%d.js", "/search?q=item%d&page=2", "/health"];
const AGENTS = ["Mozilla/5.0  (X11; Linux)", "curl/8.1", "Example  Bot/2.1"];
let seed = 3;
const random = (n) => (seed = seed * 48271 % 2147483647) % n;

const routes = new Map();
let robots = 0, slow = 0, agentBytes = 0;
for (let i = 0; i < LINES; i++) {
  const pattern = PATHS[random(4)];
  const path = pattern === "/health" ? pattern : pattern.replace("%d", random(5000));
  const line = `10.0.${random(4)}.${random(250)} ${random(5) === 0 ? "POST" : "GET"} ${path} ` +
    `${random(20) === 0 ? 500 : 200} ${random(900)}ms "${AGENTS[random(3)]}"`;
  const groups = /^(\S+) (GET|POST) (\S+) (\d+) (\d+)ms "([^"]*)"$/.exec(line);
  const route = groups[2] + " " + groups[3].replace(/\d+/g, ":id");
  routes.set(route, (routes.get(route) || 0) + 1);
  if (Number(groups[5]) > 800 && groups[4] !== "200") slow++;
  if (/[Bb]ot/.test(groups[6])) robots++;
  agentBytes += groups[6].replace(/\s+/g, " ").length;
}
console.log(`${routes.size} routes, ${routes.get("GET /users/:id/orders")} orders, ${robots} robots, ${slow} slow, ${agentBytes}`);
