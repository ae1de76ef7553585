import { explainingFailure } from "../../../common/disk/errors.js";
import * as check from "../core/checks.js";
import { saveFile } from "../files/paths.js";
import { fileSource, memorySource, type Source } from "../files/sources.js";
import { readForeignFile } from "./foreign-file.js";
import { LODProbeGrid } from "./lod-probe-grid.js";
import { isOwnProbeFile, readProbeFile, writeProbeFile } from "./probe-file.js";
import { ProbeGrid } from "./probe-grid.js";
import { LOAD, type ProbeVolume, SAVE } from "./probe-volume.js";

export interface GridLoader<Grid> {
  /** Reads a grid that was saved, here or by Three.V8. */
  loadFile(path: string): Grid;
  /** The same, from a file's bytes. */
  loadMemory(buffer: check.Bytes): Grid;
}

export interface GridSaver<Grid> {
  /** Writes a grid as it was last baked or loaded, in one step. */
  saveFile(grid: Grid, path: string): true;
}

function loaderOf<Grid extends ProbeVolume>(name: string, Kind: new () => Grid, isLod: boolean): GridLoader<Grid> {
  const load = (source: Source) =>
    explainingFailure(`Cannot load ${source.name}`, () => {
      const file = isOwnProbeFile(source.bytes) ? readProbeFile(source.bytes) : readForeignFile(source.bytes, isLod);
      if (file.isLod !== isLod) {
        throw new Error(`it holds the other kind of grid; use ${isLod ? "probeGridLoader" : "LODProbeGridLoader"}`);
      }
      const grid = new Kind();
      try {
        grid[LOAD](file);
      } catch (error) {
        grid.dispose();
        throw error;
      }
      return grid;
    });
  return {
    loadFile: (path) => load(fileSource(`${name}.loadFile`, "path", path)),
    loadMemory: (buffer) => load(memorySource(`${name}.loadMemory`, "buffer", buffer)),
  };
}

function saverOf<Grid extends ProbeVolume>(name: string, Kind: new () => Grid, isLod: boolean): GridSaver<Grid> {
  const where = `${name}.saveFile`;
  return {
    saveFile(grid, path) {
      check.instance(where, "grid", grid, Kind);
      saveFile(check.string(where, "path", path), writeProbeFile({ ...grid[SAVE](where), isLod }));
      return true;
    },
  };
}

/** Reads what `probeGridSaver` wrote. */
export const probeGridLoader: GridLoader<ProbeGrid> = loaderOf("probeGridLoader", ProbeGrid, false);
/** Reads what `LODProbeGridSaver` wrote. */
export const LODProbeGridLoader: GridLoader<LODProbeGrid> = loaderOf("LODProbeGridLoader", LODProbeGrid, true);
/** Writes a `ProbeGrid` to a file. */
export const probeGridSaver: GridSaver<ProbeGrid> = saverOf("probeGridSaver", ProbeGrid, false);
/** Writes a `LODProbeGrid` to a file. */
export const LODProbeGridSaver: GridSaver<LODProbeGrid> = saverOf("LODProbeGridSaver", LODProbeGrid, true);
