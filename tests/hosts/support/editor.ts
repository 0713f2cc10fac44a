// An editor's side of the real ESLint language server, over stdio.
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import rpc from "vscode-jsonrpc/node.js";
import { onTestFinished } from "vitest";
import { hostPackage } from "./installed.js";

export async function openEditor(root) {
  const server = spawn(
    process.execPath,
    [hostPackage("vscode-langservers-extracted/bin/vscode-eslint-language-server"), "--stdio"],
    { cwd: root },
  );
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });

  const workspaceFolder = { uri: pathToFileURL(root).href, name: "project" };
  const settings = {
    validate: "on",
    run: "onType",
    nodePath: null,
    options: {},
    experimental: {},
    problems: {},
    rulesCustomizations: [],
    workspaceFolder,
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
    codeActionOnSave: { enable: true, mode: "all" },
  };
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(() => settings) : null,
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    capabilities: { workspace: { configuration: true } },
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification("initialized", {});

  return async function open(name, initialText) {
    const textDocument = { uri: pathToFileURL(`${root}/${name}`).href };
    let [text, version] = [initialText, 1];
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: "typescript", version, text },
    });

    const offsetOf = ({ line, character }) =>
      text
        .split("\n")
        .slice(0, line)
        .reduce((sum, one) => sum + one.length + 1, character);
    const diagnostics = async () => (await connection.sendRequest("textDocument/diagnostic", { textDocument })).items;
    const actions = (context) =>
      connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
        context,
      });
    const edited = (edits) =>
      edits
        .map(({ range, newText }) => [offsetOf(range.start), offsetOf(range.end), newText])
        .sort(([a], [b]) => b - a)
        .reduce((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text);

    return {
      type: (next) =>
        connection.sendNotification("textDocument/didChange", {
          textDocument: { ...textDocument, version: ++version },
          contentChanges: [{ text: (text = next) }],
        }),
      squiggles: async () =>
        (await diagnostics()).map(({ range }) => text.slice(offsetOf(range.start), offsetOf(range.end))),
      quickFixes: async () => (await actions({ diagnostics: await diagnostics() })).map(({ title }) => title),
      textAfterSave: async () =>
        edited((await actions({ diagnostics: [], only: ["source.fixAll.eslint"] }))[0].edit.documentChanges[0].edits),
    };
  };
}
