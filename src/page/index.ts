import type { PageLink, PageRuntime, WorkerLink, WorkerRuntime } from "../common/page/link.js";
import { connect } from "./core/host.js";
import { installWindow } from "./window/window.js";
import { installWorker } from "./window/worker-scope.js";

export function startPage(link: PageLink): PageRuntime {
  connect(link, link);
  return installWindow();
}

export function startWorker(link: WorkerLink): WorkerRuntime {
  connect(link);
  return installWorker(link);
}
