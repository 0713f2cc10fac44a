// Expo 59: the variables that babel-preset-expo substitutes.
import type { Framework } from "./framework.js";

export const expo: Framework = {
  appIn: (root) => (root.declares("expo-router") ? { routeFolders: /^(?:src\/)?app\// } : undefined),
  foundByName: /(?:^|\/)_layout\.\w+$/,
  networkModules: ["expo/fetch"],
  ioModules: ["expo-file-system", "expo-secure-store"],
  env: { variables: ["EXPO_OS", "EXPO_SERVER", "EXPO_BASE_URL"] },
  outputFolders: [".expo"],
  routeFiles: ["_layout"],
};
