-- Admits one request, or refuses it without a trace.
-- KEYS: the epoch, the request's replay mark, then the buckets.
-- ARGV: the gateway's time, Redis's run id, the request's timestamp ('' if it is unsigned), the mark's
-- value and lifetime, then an interval and a tolerance for each bucket. Times are milliseconds.
-- Returns 0 to admit, -1 for a stale request, -2 for a replay, or else the time to wait.

local since = redis.call('HGET', KEYS[1], 'since')
-- An epoch far ahead was begun before the clock was set back, and would refuse everyone.
if not since or tonumber(since) > tonumber(ARGV[1]) + 90000 then
  since = ARGV[1]
  redis.call('HSET', KEYS[1], 'since', since, 'run', ARGV[2])
end

local signed = ARGV[3] ~= ''
if signed then
  if tonumber(ARGV[3]) < tonumber(since) then return -1 end
  local mark = redis.call('GET', KEYS[2])
  -- The mark is this call's own if the driver has sent the script twice.
  if mark == ARGV[4] then return 0 end
  if mark then return -2 end
end

-- A bucket is stored as the time at which it will be full again.
local clock = redis.call('TIME')
local now = tonumber(clock[1]) * 1000 + tonumber(clock[2]) / 1000
local full, wait = {}, 0
for i = 3, #KEYS do
  local debt = math.max(tonumber(redis.call('GET', KEYS[i]) or '0') - now, 0)
  wait = math.max(wait, debt - tonumber(ARGV[2 * i + 1]))
  full[i] = now + debt + tonumber(ARGV[2 * i])
end
if wait > 0 then return math.ceil(wait) end

for i = 3, #KEYS do
  redis.call('SET', KEYS[i], string.format('%.3f', full[i]), 'PX', string.format('%.0f', full[i] - now + 1000))
end
if signed then redis.call('SET', KEYS[2], ARGV[4], 'PX', ARGV[5]) end
return 0
