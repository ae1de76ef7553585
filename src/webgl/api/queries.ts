// Queries and syncs. Their results appear only between tasks, so that no script comes to rely on a fast GPU.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { Pending } from "../core/resources.js";
import { action, query, RUNS, type Methods } from "../idl/methods.js";
import { create, first, lifeMethods, wrapperOf } from "./objects.js";

function expect(c: Context, pending: Pending): void {
  pending.result = undefined;
  pending.turn = c.turn;
  c.awaitTurn();
}

/** Asks for the result at most once a turn. */
function poll(c: Context, pending: Pending, ask: () => number | undefined): number | undefined {
  if (pending.result === undefined && pending.turn !== c.turn) {
    pending.turn = c.turn;
    pending.result = ask();
  }
  if (pending.result === undefined) c.awaitTurn();
  return pending.result;
}

const slotOf = (target: number) => (target === GL.ANY_SAMPLES_PASSED_CONSERVATIVE ? GL.ANY_SAMPLES_PASSED : target);
const isActive = (c: Context, one: Pending) => c.bound.queries.get(slotOf(one.target)) === one;
const suffixOf = (c: Context) => (c.version === 1 ? "EXT" : "");

/** Whether a query is free to be used for a target. If not, that is an error. */
function claim(c: Context, one: Pending, target: number): boolean {
  if (one.target !== 0 && one.target !== target) return Boolean(c.invalidOperation("the query has another target"));
  one.target = target;
  return true;
}

function beginQuery(c: Context, target: number, one: Pending) {
  if (!c.accepts(one) || !c.allows("queryTarget", target)) return;
  if (c.bound.queries.has(slotOf(target))) return c.invalidOperation("a query is active for the target");
  if (!claim(c, one, target)) return;
  c.bound.queries.set(slotOf(target), one);
  c.gl[`beginQuery${suffixOf(c)}`](target, one.name);
}

function endQuery(c: Context, target: number) {
  if (!c.allows("queryTarget", target)) return;
  const one = c.bound.queries.get(slotOf(target));
  if (one?.target !== target) return c.invalidOperation("no query is active for the target");
  c.bound.queries.delete(slotOf(target));
  c.gl[`endQuery${suffixOf(c)}`](target);
  expect(c, one);
}

function getQuery(c: Context, target: number, name: number) {
  const isTimer =
    (target === GL.TIME_ELAPSED || target === GL.TIMESTAMP) && c.allowed.has("queryTarget", GL.TIME_ELAPSED);
  if (isTimer && name === GL.QUERY_COUNTER_BITS) return first(c.gl.getQuery(target, name));
  if (!isTimer && !c.allows("queryTarget", target)) return null;
  if (name !== GL.CURRENT_QUERY) return c.invalidEnum("query parameter", name);
  const one = c.bound.queries.get(slotOf(target));
  return one?.target === target ? wrapperOf(one) : null;
}

function getQueryParameter(c: Context, one: Pending, name: number) {
  // A lost context must not leave a script waiting.
  if (c.isLost) return name === GL.QUERY_RESULT_AVAILABLE ? true : null;
  if (!c.accepts(one)) return null;
  if (one.target === 0 || isActive(c, one)) return c.invalidOperation("the query is active, or has never been");
  if (name !== GL.QUERY_RESULT && name !== GL.QUERY_RESULT_AVAILABLE) return c.invalidEnum("query parameter", name);
  const isTimer = one.target === GL.TIME_ELAPSED || one.target === GL.TIMESTAMP;
  const read = (what: number) => first(c.gl[isTimer ? "getTimerParameter" : "getQueryParameter"](one.name, what)) ?? 0;
  const result = poll(c, one, () => {
    c.gl.flush();
    return read(GL.QUERY_RESULT_AVAILABLE) ? read(GL.QUERY_RESULT) : undefined;
  });
  return name === GL.QUERY_RESULT ? (result ?? 0) : result !== undefined;
}

/** Those of WebGL 2, or with `suffix` those of EXT_disjoint_timer_query. */
export function queryMethods(suffix: "" | "EXT"): Methods {
  const type = suffix ? "TimerQueryEXT" : "Query";
  return {
    ...lifeMethods(`Query${suffix}`, `WebGL${type}`, Pending, (c, one) => {
      if (isActive(c, one)) endQuery(c, one.target);
    }),
    [`beginQuery${suffix}`]: action(`u ${type}`, beginQuery),
    [`endQuery${suffix}`]: action("u", endQuery),
    [`getQuery${suffix}`]: query("u u", getQuery),
    [suffix ? "getQueryObjectEXT" : "getQueryParameter"]: query(`${type} u`, getQueryParameter, RUNS),
  };
}

export const queryCounter = (type: string): Methods => ({
  queryCounterEXT: action(`${type} u`, (c, one: Pending, target: number) => {
    if (!c.accepts(one)) return;
    if (target !== GL.TIMESTAMP) return c.invalidEnum("counter", target);
    if (!claim(c, one, target)) return;
    c.gl.queryCounterEXT(one.name, target);
    expect(c, one);
  }),
});

function fenceSync(c: Context, condition: number, flags: number) {
  if (condition !== GL.SYNC_GPU_COMMANDS_COMPLETE) return c.invalidEnum("condition", condition);
  if (flags !== 0) return c.invalidValue("the flags must be 0");
  const sync = Object.assign(new Pending("WebGLSync"), { target: condition });
  expect(c, sync);
  return create(c, sync, condition, flags);
}

function isSignaled(c: Context, sync: Pending): boolean {
  return poll(c, sync, () => (c.gl.pollSync<number>(sync.name) === GL.TIMEOUT_EXPIRED ? undefined : 1)) !== undefined;
}

function clientWaitSync(c: Context, sync: Pending, flags: number, timeout: number): number {
  if (!c.accepts(sync)) return GL.WAIT_FAILED;
  if (flags & ~GL.SYNC_FLUSH_COMMANDS_BIT) return c.invalidValue("there is no such flag") ?? GL.WAIT_FAILED;
  if (timeout > 0) return c.invalidOperation("the timeout is over MAX_CLIENT_WAIT_TIMEOUT_WEBGL") ?? GL.WAIT_FAILED;
  if (sync.result !== undefined) return GL.ALREADY_SIGNALED;
  return isSignaled(c, sync) ? GL.CONDITION_SATISFIED : GL.TIMEOUT_EXPIRED;
}

const SYNC_FACTS: Record<number, number | undefined> = {
  [GL.OBJECT_TYPE]: GL.SYNC_FENCE,
  [GL.SYNC_CONDITION]: GL.SYNC_GPU_COMMANDS_COMPLETE,
  [GL.SYNC_FLAGS]: 0,
};

function getSyncParameter(c: Context, sync: Pending, name: number) {
  if (c.isLost) return name === GL.SYNC_STATUS ? GL.SIGNALED : null;
  if (!c.accepts(sync)) return null;
  if (name === GL.SYNC_STATUS) return isSignaled(c, sync) ? GL.SIGNALED : GL.UNSIGNALED;
  return SYNC_FACTS[name] ?? c.invalidEnum("sync parameter", name);
}

const { deleteSync, isSync } = lifeMethods("Sync", "WebGLSync", Pending, () => {});

export const QUERIES_2: Methods = {
  ...queryMethods(""),
  fenceSync: query("u u", fenceSync),
  deleteSync,
  isSync,
  clientWaitSync: query("Sync u ulong", clientWaitSync, GL.WAIT_FAILED),
  // One context's commands run in order, so there is nothing to wait for.
  waitSync: action("Sync u long", (c, sync: Pending, flags: number, timeout: number) => {
    if (c.accepts(sync) && (flags !== 0 || timeout !== GL.TIMEOUT_IGNORED)) {
      c.invalidValue("the flags must be 0, and the timeout TIMEOUT_IGNORED");
    }
  }),
  getSyncParameter: query("Sync u", getSyncParameter, RUNS),
};
