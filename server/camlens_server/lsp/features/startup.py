"""What depends on the client's first message."""

from lsprotocol import types as lsp

from camlens_server.lsp.features import diagnostics
from camlens_server.lsp.server import Server


def register(server: Server) -> None:
    @server.feature(lsp.INITIALIZE)
    def initialize(params: lsp.InitializeParams) -> None:
        server.initialization_options = params.initialization_options
        if diagnostics.are_pulled(server):
            diagnostics.register_pull(server)
