"""Serves a folder on the loopback address. Usage: serve.py FOLDER PORT"""

import functools
import http.server
import sys

folder, port = sys.argv[1], int(sys.argv[2])
handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
try:
    with http.server.ThreadingHTTPServer(("127.0.0.1", port), handler) as server:
        print(f"The playground is at http://127.0.0.1:{server.server_port}/", flush=True)
        server.serve_forever()
except OSError as failure:
    sys.exit(f"Port {port}: {failure.strerror}. To use another: examples/run playground PORT")
except KeyboardInterrupt:
    pass
