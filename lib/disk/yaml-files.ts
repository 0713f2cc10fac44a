import { ConfigError } from "../base/config-error.js";
import { yaml } from "../base/libraries.js";
import { objectOrEmpty, type JsonObject } from "./json-files.js";
import { causeOf, readConfigText } from "./text-files.js";

export function readYamlObject(path: string): JsonObject {
  const text = readConfigText(path);
  try {
    return objectOrEmpty(yaml().parse(text, { logLevel: "error" }));
  } catch (error) {
    throw new ConfigError(`${path} is not valid YAML: ${causeOf(error).replace(/:$/, "")}.`);
  }
}
