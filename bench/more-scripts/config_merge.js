const ROUNDS = 30000;
let seed = 5;
const random = (n) => (seed = seed * 48271 % 2147483647) % n;
const isMap = (value) => typeof value === "object" && !Array.isArray(value);

const DEFAULTS = {
  name: "service", replicas: 1, debug: false,
  server: {host: "localhost", port: 8080, timeouts: {read: 30, write: 30, idle: 120}},
  database: {driver: "postgres", pool: {min: 1, max: 10}, options: {ssl: false}},
  logging: {level: "info", targets: ["console"]},
};
const STAGES = [
  {debug: true, logging: {level: "debug"}},
  {replicas: 2, server: {host: "staging"}, database: {pool: {max: 20}}},
  {replicas: 8, server: {port: 443, tls: {enabled: true}}, database: {options: {ssl: true}}, logging: {targets: ["file"]}},
];

function merge(base, extra) {
  const result = {};
  for (const key in base) result[key] = base[key];
  for (const key in extra) {
    const old = result[key], value = extra[key];
    if (isMap(old) && isMap(value)) result[key] = merge(old, value);
    else if (Array.isArray(old) && Array.isArray(value)) result[key] = old.concat(value);
    else result[key] = value;
  }
  return result;
}

function flatten(value, prefix, out) {
  for (const key in value) {
    const path = prefix === "" ? key : prefix + "." + key;
    if (isMap(value[key])) flatten(value[key], path, out); else out[path] = value[key];
  }
  return out;
}

const flatDefaults = flatten(DEFAULTS, "", {});
let changes = 0, ports = 0;
for (let round = 0; round < ROUNDS; round++) {
  const own = {name: "service" + random(50), server: {timeouts: {read: random(60)}}};
  if (random(3) === 0) own.features = {beta: true, quota: random(100)};
  let config = DEFAULTS;
  for (const layer of [STAGES[random(3)], own, {server: {port: 9000 + random(10)}}]) config = merge(config, layer);
  ports += config.server.port + config.database.pool.max;
  const flat = flatten(config, "", {});
  for (const path in flat) if (!Array.isArray(flat[path]) && flatDefaults[path] !== flat[path]) changes++;
}
console.log(`${changes} changes, checksum ${ports}`);
