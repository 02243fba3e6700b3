"""Which messages are in order, and when. Those that are go on to pygls."""

from typing import Any

from lsprotocol import types as lsp
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcMethodNotFound,
    JsonRpcRequestCancelled,
    JsonRpcServerNotInitialized,
)

from camlens_server.lsp.server import Server
from camlens_server.lsp.wire import Unreadable, is_id

# pygls would also send the answers to these, if they came as requests.
_NOTIFICATIONS = ("$/", "textDocument/did", "workspace/did", "window/", "initialized", "exit")


class Lifecycle:
    def __init__(self, server: Server) -> None:
        self.exit_status: int | None = None
        self._server = server
        self._protocol = server.protocol
        self._shut_down = False

    def receive(self, message: Any, cancelled: set[int | str]) -> None:
        if isinstance(message, Unreadable):
            self._protocol.send_error(None, lsp.ErrorCodes.ParseError, message.reason)
        elif is_response(message):
            if is_id(message.get("id")):
                self._protocol.take_response(message)
        elif fault := _malformed(message):
            request = message.get("id") if isinstance(message, dict) else None
            code = lsp.ErrorCodes.InvalidRequest
            self._protocol.send_error(request if is_id(request) else None, code, fault)
        elif "id" in message:
            try:
                self._request(message, message["id"] in cancelled)
            except JsonRpcException as error:
                self._protocol.send_error(message["id"], error.code, error.message)
        else:
            self._notification(message)

    @property
    def is_serving(self) -> bool:
        return self._server.is_initialized and not self._shut_down

    def _request(self, message: dict[str, Any], cancelled: bool) -> None:
        method = message["method"]
        if self._shut_down:
            raise JsonRpcInvalidRequest("The server has been shut down")
        if method == lsp.INITIALIZE:
            return self._initialize(message)
        if not self._server.is_initialized:
            raise JsonRpcServerNotInitialized("The first request must be `initialize`")
        if method == lsp.SHUTDOWN:
            self._shut_down = True
            return self._protocol.send(id=message["id"], result=None)
        if cancelled:
            raise JsonRpcRequestCancelled
        if method.startswith(_NOTIFICATIONS) or not self._protocol.handles(method):
            raise JsonRpcMethodNotFound.of(method)
        self._protocol.dispatch(message)

    def _initialize(self, message: dict[str, Any]) -> None:
        if self._server.is_initialized:
            raise JsonRpcInvalidRequest("The server is already initialized")
        params = message.get("params")
        if not isinstance(params, dict) or not isinstance(params.get("capabilities"), dict):
            raise JsonRpcInvalidParams("`initialize` needs the client's `capabilities`")
        server = self._server
        server.declared = params["capabilities"]
        # lsprotocol is slow to read capabilities, and refuses any value that is newer than it.
        encodings = server.client_says("general.positionEncodings")
        rename = {"prepareSupport": bool(server.client_says("textDocument.rename.prepareSupport"))}
        general = {"positionEncodings": encodings if isinstance(encodings, list) else None}
        capabilities = {"general": general, "textDocument": {"rename": rename}}
        used = ("processId", "rootUri", "rootPath", "workspaceFolders", "initializationOptions")
        params = {name: params.get(name) for name in used} | {"capabilities": capabilities}
        self._protocol.dispatch(message | {"params": params})
        server.is_initialized = True

    def _notification(self, message: dict[str, Any]) -> None:
        method = message["method"]
        if method == lsp.EXIT:
            self.exit_status = 0 if self._shut_down else 1
        elif self.is_serving and method.startswith(_NOTIFICATIONS):
            if not self._protocol.handles(method):
                return
            try:
                self._protocol.dispatch(message | {"params": message.get("params") or {}})
            except JsonRpcInvalidParams as error:
                self._server.tell_once(f"a message from the editor is ignored. {error.message}")


def is_response(message: Any) -> bool:
    has_outcome = isinstance(message, dict) and ("result" in message or "error" in message)
    return has_outcome and "method" not in message


def _malformed(message: Any) -> str | None:
    if not isinstance(message, dict):
        return "A message must be one JSON object"
    if message.get("jsonrpc") != "2.0":
        return 'A message must have "jsonrpc": "2.0"'
    if not isinstance(message.get("method"), str):
        return "A message must have a method, a result or an error"
    if "id" in message and not is_id(message["id"]):
        return "An id must be a whole number or a string"
    return None
