import { assetText } from "../assets.ts";

export const version = (): string => JSON.parse(assetText("package.json")).version;
