// Starts `yardspec lsp` for .yard files in VS Code. docs/editors.md says how to install it.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("yard").get("command"), args: ["lsp"] };
  client = new LanguageClient("yard", "yardspec", server, {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "yard" })),
    synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.yard") },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
