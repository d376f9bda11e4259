"""A small client of the Language Server Protocol."""

import json
import subprocess


class Client:
    def __init__(self, kiln, root, *options):
        self.root = root
        self.process = subprocess.Popen([kiln, "lsp", *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.diagnostics = {}
        self.version = 0
        self.request("initialize", rootUri=root.as_uri(), capabilities={
            "textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}})

    def send_bytes(self, body, header=b"Content-Length: %d\r\n\r\n"):
        self.process.stdin.write(header % len(body) + body)
        self.process.stdin.flush()

    def notify(self, method, **parameters):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters}).encode())

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(length))
        if "method" in message:
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def response(self):
        while "method" in (message := self.receive()):
            pass
        return message

    def request(self, method, **parameters):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": parameters}).encode())
        message = self.response()
        return message["result"] if "result" in message else message

    def uri(self, name):
        return (self.root / name).as_uri()

    def open(self, name, text):
        self.notify("textDocument/didOpen", textDocument={"uri": self.uri(name), "version": 0, "text": text})

    def change(self, name, **change):
        self.version += 1
        self.notify("textDocument/didChange", textDocument={"uri": self.uri(name), "version": self.version},
                    contentChanges=[change])

    def ask(self, feature, name, line=0, character=0, **more):
        return self.request("textDocument/" + feature, textDocument={"uri": self.uri(name)},
                            position={"line": line, "character": character}, **more)

    def finish(self):
        with self.process:
            self.request("shutdown")
            self.notify("exit")
        return self.process.returncode
