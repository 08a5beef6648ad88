import { wantsSourceMaps } from "./node-features.js";

export function enableSourceMaps(): void {
  if (wantsSourceMaps) process.setSourceMapsEnabled(true);
}
