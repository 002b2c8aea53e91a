"""Drives one warm Fluid process through a pipe. From the project's root: python3 examples/pipelines/drive.py"""

import json
import subprocess

with subprocess.Popen(["./fluid", "batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as fluid:

    def ask(command, model, **flags):
        print(json.dumps({"command": command, "model": model, "flags": flags}), file=fluid.stdin, flush=True)
        reply = json.loads(fluid.stdout.readline())
        if "error" in reply:
            raise ValueError(reply["error"]["message"])
        return reply["result"]

    for service in (1, 1.5, 2):
        model = {"generator": [[-2, 2], [1, -1]], "rates": [1, -service]}
        print(service, ask("stationary", model, at=[1])["rows"][0]["tail"])
