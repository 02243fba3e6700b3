"""The lifecycle, the error codes and the framing, over bare pipes."""

import json
import subprocess
import sys

import pytest

from tests.support.pipe import CAMLENS, PATIENCE, PUBLISH, frame, position, span

URI = "untitled:a"
AT_X = {"textDocument": {"uri": URI}, "position": position(0, 4)}

# A server with features that go wrong in each way.
FAULTY = """
import sys
from lsprotocol import types as lsp
from camlens.engine.document import Document
from camlens_server.cli import main
from camlens_server.lsp import features

def fail(*_):
    raise KeyError("on purpose")

def register_all(server, register=features.register_all):
    server.answer("textDocument/moniker", fail)
    server.answer("textDocument/documentColor", lambda *_: print("stray") or {1, 2})
    server.offer_actions(fail, "source")
    server.offer_actions(lambda *_: [lsp.CodeAction("Works", "source.test")], "source")
    register(server)

def analyse(self, *arguments, analyse=Document.analyse):
    return fail() if "poison" in self.text else analyse(self, *arguments)

features.register_all, Document.analyse = register_all, analyse
sys.exit(main(["lsp"]))
"""


def code(response):
    return response["error"]["code"]


def raw(body, header="Content-Length: {}"):
    return f"{header.format(len(body))}\r\n\r\n{body}".encode()


def test_lifecycle(start):
    pipe = start([*CAMLENS, "lsp", "--stdio"])
    pipe.open("untitled:early", "let x = nothing")
    assert code(pipe.call("textDocument/hover", **AT_X)) == -32002
    assert code(pipe.call("shutdown")) == -32002
    assert code(pipe.call("initialize")) == -32602
    assert code(pipe.call("initialize", capabilities={}, rootUri=[])) == -32602
    assert pipe.initialize()["textDocumentSync"]["change"] == 2
    pipe.open(URI, "let x = 1")
    assert code(pipe.call("initialize", capabilities={})) == -32600
    assert "int" in pipe.request("textDocument/hover", **AT_X)["contents"]["value"]
    assert pipe.request("shutdown") is None
    assert code(pipe.call("textDocument/hover", **AT_X)) == -32600
    assert [each["uri"] for each in pipe.sent(PUBLISH)] == [URI]
    pipe.notify("exit")
    assert pipe.process.wait(PATIENCE) == 0
    assert pipe.log() == ""


def test_exit_without_shutdown_is_a_failure(start):
    pipe = start()
    pipe.initialize()
    pipe.notify("exit")
    assert pipe.process.wait(PATIENCE) == 1


def test_all_that_came_before_the_end_of_input_is_answered(start):
    pipe = start()
    pipe.write(frame(id="first", method="initialize", params={"capabilities": {}}))
    pipe.open(URI, "let x = nothing")
    pipe.process.stdin.close()
    assert "result" in pipe.response("first")
    assert len(pipe.diagnostics(URI)) == 1
    assert pipe.process.wait(PATIENCE) == 0


def test_exits_when_the_editor_is_gone(start):
    editor = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    pipe = start()
    pipe.initialize(processId=editor.pid)
    assert pipe.request("textDocument/hover", **AT_X) is None
    editor.communicate(b"\n")
    assert pipe.process.wait(PATIENCE) == 0


@pytest.mark.parametrize(
    ("data", "request_id", "expected"),
    [
        (raw("{not json"), None, -32700),
        (raw("[" * 100_000), None, -32700),
        (raw(""), None, -32700),
        (raw("[]"), None, -32600),
        (raw('{"id": "a", "method": "shutdown"}'), "a", -32600),
        (frame(id="a"), "a", -32600),
        (frame(id="a", method=7), "a", -32600),
        (frame(id=[], method="shutdown"), None, -32600),
        (frame(id="a", method="no/such"), "a", -32601),
        (frame(id="a", method="no/such", params={}), "a", -32601),
        (frame(id="a", method="$/none"), "a", -32601),
        (frame(id="a", method="textDocument/didClose", params=AT_X), "a", -32601),
        (frame(id="a", method="textDocument/hover"), "a", -32602),
        (frame(id="a", method="textDocument/hover", params=[1]), "a", -32602),
        (frame(id="a", method="textDocument/hover", params=AT_X | {"position": 1}), "a", -32602),
        (frame(id="a", method="workspace/executeCommand", params={"command": "x"}), "a", -32602),
        (raw("{}", "Content-Length: many"), None, -32700),
        (raw("{}", "Content-Length: -2"), None, -32700),
        (raw("{}", "Content-Length: 99999999999999999999"), None, -32700),
        (raw("{}", "Content-Type: none"), None, -32700),
        (raw('{"id": 1}', "Content-Length: 4"), None, -32700),
    ],
    ids=lambda value: str(value)[-50:],
)
def test_a_bad_message_gets_one_error_and_costs_nothing_else(pipe, data, request_id, expected):
    pipe.write(data)
    assert code(pipe.response(request_id)) == expected
    assert pipe.request("textDocument/hover", **AT_X) is None
    assert pipe.unread == []


@pytest.mark.parametrize(
    "header",
    [
        "content-length: {}",
        "Content-Length:{}",
        "Content-Length: {}\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8",
        "Content-Type: application/vscode-jsonrpc; charset=utf8\r\nContent-Length: {}",
        "Content-Length: 9{}",
    ],
)
def test_headers(pipe, header):
    body = json.dumps({"jsonrpc": "2.0", "id": "a", "method": "textDocument/hover", "params": AT_X})
    pipe.write(raw(body, header))
    assert pipe.request("textDocument/hover", **AT_X) is None
    assert pipe.response("a")["result"] is None


def test_unknown_notifications_and_stray_responses_are_ignored(pipe):
    pipe.notify("no/such")
    pipe.notify("$/cancelRequest", id=[])
    pipe.notify("textDocument/hover", **AT_X)
    pipe.write(frame(id="never-asked", result=1) + frame(id=None, error={}))
    pipe.versions[URI] = 1
    pipe.edit(URI, (0, 0), (0, 0), "not open")
    assert pipe.request("textDocument/hover", **AT_X) is None
    assert pipe.unread == []


def test_a_text_that_is_not_a_string_is_reported_and_not_read(pipe):
    pipe.open(URI, None)
    assert "textDocument.text" in pipe.next("window/showMessage")["message"].replace("_d", "D")
    assert pipe.sent(PUBLISH) == []


def test_a_cancelled_request_is_dropped(pipe):
    pipe.open(URI, "let x = 1")
    hovers = [frame(id=name, method="textDocument/hover", params=AT_X) for name in "ab"]
    pipe.write(b"".join(hovers) + frame(method="$/cancelRequest", params={"id": "a"}))
    assert code(pipe.response("a")) == -32800
    assert pipe.response("b")["result"]
    pipe.write(hovers[0])
    assert pipe.response("a")["result"]


def test_a_burst_of_edits_is_analysed_once(pipe):
    assert pipe.diagnostics(pipe.open(URI, "let x = ")) != []
    pipe.write(b"".join(pipe.edit_frame(URI, (0, 8), (0, 8), "1") for _ in range(12)))
    assert [(each["version"], each["diagnostics"]) for each in pipe.sent(PUBLISH)] == [(13, [])]


def test_only_open_files_are_served(pipe, tmp_path):
    (tmp_path / "a.ml").write_text("let x = 1")
    assert pipe.ask("hover", (tmp_path / "a.ml").as_uri(), 0, 4) is None


def test_capabilities_newer_than_the_server_are_accepted(start):
    capabilities = {
        "general": {"positionEncodings": ["utf-7", "utf-32"]},
        "textDocument": {"hover": {"contentFormat": ["html"]}, "rename": None},
    }
    assert start().initialize(capabilities, trace="compact")["positionEncoding"] == "utf-32"


def test_a_fault_is_reported_and_the_rest_goes_on(start):
    pipe = start([sys.executable, "-c", FAULTY])
    pipe.initialize()
    pipe.open(URI, "let x = 1")
    for method in "textDocument/moniker", "textDocument/documentColor":
        error = pipe.call(method, **AT_X)["error"]
        assert error["code"] == -32603
        assert "fault in camlens" in error["message"]
        assert "File" not in str(error)
    assert "on purpose" in pipe.log()

    where = {"textDocument": {"uri": URI}, "range": span((0, 4), (0, 4))}
    for only, titles in ("source", ["Works"]), ("source.test", ["Works"]), ("source.other", []):
        context = {"diagnostics": [], "only": [only]}
        actions = pipe.request("textDocument/codeAction", **where, context=context)
        assert [action["title"] for action in actions] == titles
    assert len(pipe.sent("window/showMessage")) == 1

    pipe.edit(URI, (0, 9), (0, 9), " (* poison *)")
    assert [each["code"] for each in pipe.diagnostics(URI)] == ["internal-error"]
    pipe.edit(URI, (0, 13), (0, 19), "cure")
    assert pipe.diagnostics(URI) == []
    assert "int" in pipe.request("textDocument/hover", **AT_X)["contents"]["value"]
