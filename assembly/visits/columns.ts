// A chunk's rows, numbered from 1. Their keys become the engine's ids where they lie, a column at a time.
import { NO_STATUS } from "../kernel/abi/queries";
import { Area } from "./abi";
import { areas, bytesOf, NO_TIME, startOf } from "./areas";

// Each lies one row before its column.
let times: usize = 0;
let clients: usize = 0;
let agents: usize = 0;
let pages: usize = 0;
let referrers: usize = 0;
let campaigns: usize = 0;

/** A column that the caller hasn't written is all 0. */
function translate(column: Area, table: Area, rows: usize): usize {
  const ids = startOf(table);
  const size = bytesOf(table);
  const keys = size > 0 ? startOf(column) : areas[column].clear(rows * 4);
  for (let at = keys; size > 0 && at < keys + rows * 4; at += 4) {
    const offset = (load<u32>(at) as usize) * 4;
    store<u32>(at, offset < size ? load<u32>(ids + offset) : 0);
  }
  return keys - 4;
}

function dropUnservedPages(): void {
  const statuses = startOf(Area.Statuses);
  for (let at: usize = 0, end = bytesOf(Area.Statuses); at < end; at += 4) {
    const status = load<u32>(statuses + at);
    const isServed = u32(status - 200 < 100) | u32(status === 304) | u32(status === (NO_STATUS as u32));
    store<u32>(pages + at, load<u32>(pages + at, 4) * isServed, 4);
  }
}

/** Returns how many rows there are. */
export function readColumns(): usize {
  const rows = bytesOf(Area.Times) / 8;
  times = startOf(Area.Times) - 8;
  clients = translate(Area.Clients, Area.ClientIds, rows);
  agents = translate(Area.Agents, Area.AgentIds, rows);
  pages = translate(Area.Paths, Area.PageIds, rows);
  referrers = translate(Area.Referrers, Area.SourcesOfReferrers, rows);
  campaigns = translate(Area.Campaigns, Area.SourcesOfCampaigns, rows);
  dropUnservedPages();
  return rows;
}

export function timeOf(row: usize): f64 {
  const time = load<f64>(times + row * 8);
  return Number.isNaN(time) ? NO_TIME : time;
}

export function visitorOf(row: usize): u64 {
  return ((load<u32>(agents + row * 4) as u64) << 32) | load<u32>(clients + row * 4);
}

/** 0 unless it is a page view. */
export function pageOf(row: usize): u32 {
  return load<u32>(pages + row * 4);
}

export function sourceOf(row: usize): u32 {
  const campaign = load<u32>(campaigns + row * 4);
  return select(campaign, load<u32>(referrers + row * 4), campaign !== 0);
}
